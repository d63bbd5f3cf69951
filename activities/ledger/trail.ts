import { MoreThan, MoreThanOrEqual } from 'typeorm';
import { unique } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import type { Progress } from '../../domain/processes';
import type { Transaction } from './transaction';

const MOST_ENTRIES = 100;

/**
 * What the audit trail has on a subject after the entry `turn`, for a workflow to show. `verdicts` names the actions
 * that are an NCB's decisions.
 */
export async function readTrail(
  { db }: Transaction,
  subject: string,
  turn: number,
  verdicts: Partial<Record<string, string>>,
  since?: IsoDate,
): Promise<Pick<Progress, 'turn' | 'did' | 'decisions'>> {
  const where = { subject, id: MoreThan(turn), ...(since && { businessDate: MoreThanOrEqual(since) }) };
  const latest = await db.auditEvents.find({ where, order: { id: 'DESC' }, take: MOST_ENTRIES });
  const entries = latest.toReversed();
  const decisions = entries.flatMap(({ action, userId: user, details }) => {
    const { outcome, reason = null } = details as { outcome?: string; reason?: string };
    const verdict = verdicts[action];
    return verdict === undefined ? [] : { verdict: outcome ?? verdict, user, reason };
  });
  return { turn: latest[0]?.id ?? turn, did: unique(entries.map(({ action }) => action)), decisions };
}
