import { required } from '../../domain/collections';
import type { CorporateEventStatus } from '../../domain/corporate-actions/event';
import type { Progress } from '../../domain/processes';
import type { CorporateEvent } from '../../entities';
import { progressOf } from '../ledger/take-turn';
import type { Transaction } from '../ledger/transaction';
import { consumeWakeups, seeWakeups } from '../ledger/wakeups';
import { type Due, findDue, findWait, openJobsOf } from './agenda';
import { advanceElections } from './election-gate';
import { endEvent, releaseNextElections } from './ending';
import { fixEntitlements } from './entitlements';
import { expectConfirmations } from './expected-answers';
import { notifyNextHolders, relayToNextHolders } from './holders';
import { payNextParts } from './payout';
import { lackOfMovement, shareOut } from './sharing';
import { restateUnmatched } from './unmatched';

type EventStep = (tx: Transaction, id: string) => Promise<Progress<CorporateEventStatus>>;

/** One page of it. */
async function carryOut(tx: Transaction, event: CorporateEvent, { step, job }: Due): Promise<void> {
  switch (step) {
    case 'fixEntitlements':
      return fixEntitlements(tx, event);
    case 'passOnElections':
      return advanceElections(tx, event);
    case 'notifyHolders':
      return notifyNextHolders(tx, event);
    case 'releaseWhatWasElected':
      return releaseNextElections(tx, event);
    case 'shareOut':
      await shareOut(tx, event, job);
      break;
    case 'adviseHolders':
    case 'payHolders':
      if (await payNextParts(tx, event, job)) job.status = 'done';
      break;
    case 'relayToHolders':
    case 'closeEvent':
      if (!(await relayToNextHolders(tx, event, job))) break;
      job.status = 'done';
      await endEvent(tx, event, job);
  }
  await tx.db.eventJobs.write([job], 'update');
}

async function withEvent(
  tx: Transaction,
  id: string,
  work: (event: CorporateEvent) => Promise<Omit<Progress, 'status' | 'turn'>>,
): Promise<Progress<CorporateEventStatus>> {
  const event = required(await tx.db.corporateEvents.lock({ id }), `Event ${id}`);
  const next = await work(event);
  const { status, lateMovements } = event;
  await tx.db.corporateEvents.update({ id }, { status, lateMovements, turn: ++event.turn });
  return { ...progressOf(tx, event), counts: tx.counts, ...next };
}

/** It does its work only if that is what is due. Each page commits with the record of it, so a repeat does the next. */
export const eventStep =
  (name: Due['step']): EventStep =>
  (tx, id) =>
    withEvent(tx, id, async (event) => {
      const due = await findDue(tx, event);
      if (due?.step !== name) return { waits: false, due: due?.step };
      await carryOut(tx, event, due);
      return { waits: false, due: (await findDue(tx, event))?.step };
    });

/** The figures of a mismatch may have changed, or come to agree, while the NCB has not decided. */
async function reviewMismatches(tx: Transaction, event: CorporateEvent): Promise<Due | undefined> {
  const mismatches = (await openJobsOf(tx, event)).filter(({ status }) => status === 'mismatch');
  for (const job of mismatches)
    if ((await lackOfMovement(tx, event, job)) === 'decision')
      await carryOut(tx, event, { step: 'shareOut', job });
  return mismatches.length > 0 ? findDue(tx, event) : undefined;
}

/** Only this step lets an event rest, having seen in one transaction that nothing is due. */
export const reviewEvent: EventStep = async (tx, id) => {
  const wakeups = await seeWakeups(tx, id);
  return withEvent(tx, id, async (event) => {
    const due = (await findDue(tx, event)) ?? (await reviewMismatches(tx, event));
    if (due) return { waits: false, due: due.step };
    await expectConfirmations(tx, event);
    await restateUnmatched(tx, event.reference);
    consumeWakeups(tx, wakeups);
    return { waits: true, ...(await findWait(tx, event)) };
  });
};
