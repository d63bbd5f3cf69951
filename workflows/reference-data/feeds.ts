import { steps } from '../activities';

async function inPages(page: (after: string) => Promise<string | null>): Promise<void> {
  let after: string | null = '';
  while (after !== null) after = await page(after);
}

/** Brings every pool up to date with a feed. */
export function revaluation(feed: string): Promise<void> {
  return inPages((after) => steps.revalueNextPools(feed, after));
}

/** Settles the allotments of a feed that are due today. */
export function allotments(feed: string): Promise<void> {
  return inPages((after) => steps.settleNextPools(feed, after));
}

/** Sends T2S and the triparty agents their data outside the start of day. */
export function collateralData(request: string): Promise<void> {
  return inPages((after) => steps.resendCollateralData(request, after));
}
