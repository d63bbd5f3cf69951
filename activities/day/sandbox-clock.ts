import { setTimeout as sleep } from 'node:timers/promises';
import { PARKED } from '../ledger/failed-steps';
import type { Services } from '../ledger/services';
import { transact } from '../ledger/transaction';
import { fireDueEvent, nextEvent } from './plan';
import { noticeSilence } from './silence';

const PATIENCE_MS = 120_000;

/** A system outside the ECMS, whose answers the clock waits for. */
export interface Outsider {
  bic: string;
  /** True when it has dealt with its messages up to this number, and has sent all its answers. */
  hasAnswered(sequence: number): Promise<boolean>;
}

export class NotAtRest extends Error {}

interface Activity {
  busy: string | null;
  sent: Partial<Record<string, number>>;
}

async function activityOf({ database }: Services, outsiders: Outsider[]): Promise<Activity> {
  const [activity] = await database.query<[Activity]>(
    `SELECT (SELECT concat(process ->> 'type', ' ', subject) FROM wakeup WHERE not_before < ${PARKED} LIMIT 1) AS busy,
       (SELECT coalesce(json_object_agg(recipient, last_sequence), '{}') FROM mailbox WHERE recipient = ANY($1)) AS sent`,
    [outsiders.map(({ bic }) => bic)],
  );
  return activity;
}

/** Who still has something to do. Looking at the ECMS before and after the outsiders leaves no gap between them. */
async function whoIsBusy(services: Services, outsiders: Outsider[]): Promise<string | null> {
  const before = await activityOf(services, outsiders);
  if (before.busy) return before.busy;
  for (const outsider of outsiders)
    if (!(await outsider.hasAnswered(before.sent[outsider.bic] ?? 0))) return outsider.bic;
  const after = await activityOf(services, outsiders);
  return after.busy ?? (JSON.stringify(after) === JSON.stringify(before) ? null : 'new messages');
}

export async function comeToRest(
  services: Services,
  outsiders: Outsider[],
  signal: AbortSignal,
): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  for (let busy = await whoIsBusy(services, outsiders); busy; busy = await whoIsBusy(services, outsiders)) {
    if (signal.aborted || performance.now() > deadline)
      throw new NotAtRest(`The clock has stopped, because ${busy} is still at work`);
    await sleep(15);
  }
}

/** Moves a pinned clock forward, and fires each event on the way exactly as a Schedule would. */
export async function moveClock(
  services: Services,
  outsiders: Outsider[],
  to: Date,
  signal: AbortSignal,
): Promise<void> {
  const { database } = services;
  for (;;) {
    await comeToRest(services, outsiders, signal);
    const { scheduledAt, status, name } = await nextEvent(services.db);
    if (status === 'running')
      throw new NotAtRest(`The clock has stopped, because ${name} waits for the operator to try it again`);
    await database.query('UPDATE installation SET pinned_time = greatest(pinned_time, $1)', [
      scheduledAt < to ? scheduledAt : to,
    ]);
    await transact(services, {}, noticeSilence);
    if (scheduledAt > to) return;
    await transact(services, {}, fireDueEvent);
  }
}
