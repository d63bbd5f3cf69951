import type { Outcome } from '../../domain/processes';
import { lookForDueEvent, pages, steps } from '../activities';
import { dayEvent, type EventInput } from './event';

export function startOfDay(event: EventInput): Promise<Outcome> {
  return dayEvent(event, async (run) => {
    await run.step(pages.archiveTheDay);
    await run.step(pages.changeBusinessDate);
    await run.step(pages.applyWaitingFeeds);
    await run.step(pages.revalueAndAccrue);
    await run.step(steps.wakeFutureDatedInstructions);
    await run.step(steps.wakeClaimsAndEvents);
    await run.step(pages.sendCollateralData);
  });
}

/** Nets each pool's maturing and starting operations into one payment, and tries its debts again. */
export function settlement(event: EventInput): Promise<Outcome> {
  return dayEvent(event, (run) => run.step(pages.settleOperations));
}

/** Its announcement makes T2S hand over the auto-collateralisation that is still unpaid. */
export function relocation(event: EventInput): Promise<Outcome> {
  return dayEvent(event);
}

/** The workflow of each open margin call then debits its bank. */
export function marginCash(event: EventInput): Promise<Outcome> {
  return dayEvent(event, (run) => run.step(pages.takeMarginCash));
}

export function securitiesCutOff(event: EventInput): Promise<Outcome> {
  return dayEvent(event, async (run) => {
    await run.step(steps.wakeUncoveredInstructions);
    await run.step(steps.closeClaimsAndTriparty);
  });
}

/** What merely rolls over settles, and new credit that still lacks cover fails. */
export function operationsCutOff(event: EventInput): Promise<Outcome> {
  return dayEvent(event, (run) => run.step(pages.closeOpenMarketOperations));
}

/** A request never waits, so there is nothing to close. The event is announced like the others. */
export function marginalLendingCutOff(event: EventInput): Promise<Outcome> {
  return dayEvent(event);
}

/** Its announcement says that the day is closing. T2S and CLM answer with their statements, and CLM with the overdrafts. */
export function endOfDay(event: EventInput): Promise<Outcome> {
  return dayEvent(event, async (run) => {
    await run.step(pages.alertConcentrations);
    await run.step(steps.alertUnmatchedPayments);
    await run.step(pages.sendSubscribedReports);
  });
}

/** Each minute: notices what is overdue, and fires an event that has been moved or missed. */
export function dueEvents(): Promise<void> {
  return lookForDueEvent();
}
