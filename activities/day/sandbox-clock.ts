import { setTimeout as sleep } from 'node:timers/promises';
import type { EventName } from '../../domain/day/events';
import type { DayEvent } from '../../entities';
import type { Services } from '../ledger/services';
import { transact } from '../ledger/transaction';
import { fireDueEvent } from './plan';
import { noticeSilence } from './silence';

const PATIENCE_MS = 120_000;
const LOOK_EVERY_MS = 15;
const TRIGGER_EVERY_MS = 5000;

/** A system outside the ECMS, whose answers the clock waits for. */
export interface Outsider {
  bic: string;
  /** True when it has dealt with its messages up to this number, and has sent all its answers. */
  hasAnswered(sequence: number): Promise<boolean>;
}

export class NotAtRest extends Error {}

const activityOf = ({ db }: Services, outsiders: Outsider[]): ReturnType<typeof db.backlog.activity> =>
  db.backlog.activity(outsiders.map(({ bic }) => bic));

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
    await sleep(LOOK_EVERY_MS);
  }
}

/** Asks for an event to begin. Asking twice does no harm. */
export type Trigger = (event: EventName) => Promise<void>;

async function begin(
  { db }: Services,
  { businessDate, name }: DayEvent,
  trigger: Trigger,
  signal: AbortSignal,
): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  let [triggeredAt, cause] = [-Infinity, 'no worker has taken it up'];
  while (await db.dayEvents.existsBy({ businessDate, name, status: 'planned' })) {
    if (signal.aborted || performance.now() > deadline)
      throw new NotAtRest(`The clock has stopped, because ${name} has not begun: ${cause}`);
    if (performance.now() > triggeredAt + TRIGGER_EVERY_MS) {
      await trigger(name).catch((error: unknown) => (cause = String(error)));
      triggeredAt = performance.now();
    }
    await sleep(LOOK_EVERY_MS);
  }
}

/** Moves a pinned clock forward, and triggers each event on the way. */
export async function moveClock(
  services: Services,
  outsiders: Outsider[],
  to: Date,
  signal: AbortSignal,
  trigger: Trigger = () => transact(services, {}, fireDueEvent),
): Promise<void> {
  const { db } = services;
  for (;;) {
    await comeToRest(services, outsiders, signal);
    const event = await db.dayEvents.next();
    const { scheduledAt, status, name } = event;
    if (status === 'running')
      throw new NotAtRest(`The clock has stopped, because ${name} waits for the operator to try it again`);
    await db.installation.movePinnedClock(scheduledAt < to ? scheduledAt : to);
    await transact(services, {}, noticeSilence);
    if (scheduledAt > to) return;
    await begin(services, event, trigger, signal);
  }
}
