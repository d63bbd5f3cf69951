import type { CorporateEventStatus } from '../../domain/corporate-actions/event';
import { EVENT_WAITS as WAITS } from '../../domain/corporate-actions/waits';
import type { Outcome, Subject } from '../../domain/processes';
import { pages, steps } from '../activities';
import { type Run, tracking } from '../run';

type Event = Run<CorporateEventStatus>;

/** Each advice, confirmation or reversal is shared out by the entitlements, once its cash is there and its figures agree. */
async function pay(run: Event): Promise<void> {
  await run.ifAwaited(WAITS.cash);
  await run.ifDue(pages.shareOut);
  await run.ifAwaited(WAITS.decision);
  await run.ifDue(pages.adviseHolders);
  await run.ifDue(pages.payHolders);
}

async function close(run: Event): Promise<void> {
  await run.ifAwaited(WAITS.completion);
  await run.ifDue(pages.closeEvent);
  await run.ifDue(pages.releaseWhatWasElected);
}

async function corporateAction(run: Event): Promise<void> {
  await run.ifDue(pages.notifyHolders);
  await run.ifDue(pages.relayToHolders);

  // An election goes to the CSD as it comes, unless its value has to leave the pool first.
  await run.ifAwaited(WAITS.elections);
  await run.ifDue(steps.passOnElections);
  await run.ifAwaited(WAITS.lowerLine);

  await run.ifAwaited(WAITS.recordDate);
  await run.ifDue(pages.fixEntitlements);

  await run.ifAwaited(WAITS.confirmation);
  await pay(run);
  await close(run);
}

async function meeting(run: Event): Promise<void> {
  await run.ifDue(pages.notifyHolders);
  await run.ifDue(pages.relayToHolders);

  // A vote goes to the CSD as it comes, and blocks its quantity until the end.
  await run.ifAwaited(WAITS.votes);

  await run.ifAwaited(WAITS.recordDate);
  await run.ifDue(pages.fixEntitlements);

  await run.ifAwaited(WAITS.result);
  // A meeting may pay a fee.
  await pay(run);
  await close(run);
}

/** A new notice, a new holder or a late movement can come at any time, and each begins a round from the top. */
export function corporateEvent(event: Subject): Promise<Outcome<CorporateEventStatus>> {
  const round = event.kind === 'meeting' ? meeting : corporateAction;
  return tracking(event, (run) => run.inRounds(steps.reviewEvent, () => round(run)));
}
