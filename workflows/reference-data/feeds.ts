import type { Outcome, Subject } from '../../domain/processes';
import { pages } from '../activities';
import { tracking } from '../run';

/** Brings every pool up to date with a feed. */
export function revaluation(feed: Subject): Promise<Outcome> {
  return tracking(feed, (run) => run.step(pages.revaluePools));
}

/** Settles the allotments of a feed that are due today. */
export function allotments(feed: Subject): Promise<Outcome> {
  return tracking(feed, (run) => run.step(pages.settleAllotments));
}

/** Sends T2S and the triparty agents their data outside the start of day. */
export function collateralData(feed: Subject): Promise<Outcome> {
  return tracking(feed, (run) => run.step(pages.sendCollateralDataAgain));
}
