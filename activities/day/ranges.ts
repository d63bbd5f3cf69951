import { pageDone, type Progress } from '../../domain/processes';
import { POOLS_A_PAGE } from '../ledger/paging';
import { Transaction } from '../ledger/transaction';
import { runPage, type Stage } from './run-event';

/** Twice what one worker takes at once. */
const MOST_RANGES = 8;
const RANGES_DONE = 'ranges done';

/**
 * For a stage that treats each pool by itself. Its first call shares the pools out, the workflow works through the ranges side by
 * side, and a last call ends the stage. A range keeps no cursor: one that begins anew finds the keys of its pages taken.
 */
export async function runInRanges(
  tx: Transaction,
  subject: string,
  name: string,
  stage: Stage,
  place: string,
): Promise<Progress> {
  if (place === RANGES_DONE) return runPage(tx, subject, name, stage, 'all-done');
  const event = await tx.db.dayEvents.findIfRunning(subject);
  if (!event || event.stagesDone.includes(name)) return { ...pageDone(null), status: 'running' };

  if (place === '') {
    const ends = await tx.db.pools.endsOfRanges(POOLS_A_PAGE, MOST_RANGES);
    if (ends.length === 0) return runPage(tx, subject, name, stage);
    await tx.db.dayEvents.update({ businessDate: event.businessDate, name: event.name }, { stage: name });
    const ranges = ['', ...ends].map((after, index) => JSON.stringify({ after, until: ends[index] }));
    return { ...pageDone(RANGES_DONE), status: 'running', ranges };
  }
  const { after, until } = JSON.parse(place) as { after: string; until?: string };
  const last = await stage(tx, { event, after, key: `day/${subject}/${name}`, range: { until } });
  return {
    ...pageDone(last === null ? null : JSON.stringify({ after: last, until }), tx.counts),
    status: 'running',
  };
}
