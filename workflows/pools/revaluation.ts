import { steps } from '../activities';

/** Brings every pool up to date with a feed, a page of pools at a time. */
export async function revaluation(feed: string): Promise<void> {
  let after: string | null = '';
  while (after !== null) after = await steps.revalueNextPools(feed, after);
}
