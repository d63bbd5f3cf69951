import type { Outcome, Subject } from '../../domain/processes';
import { lookForDueEvent, pages } from '../activities';
import { dayEvent } from './event';

export function startOfDay(event: Subject): Promise<Outcome> {
  return dayEvent(event, async (run) => {
    await run.step(pages.archiveTheDay);
    await run.step(pages.changeBusinessDate);
    await run.step(pages.applyWaitingFeeds);
    await run.step(pages.revalueAndAccrue);
    await run.step(pages.wakeFutureDatedInstructions);
    await run.step(pages.wakeClaimsAndEvents);
    await run.step(pages.sendCollateralData);
  });
}

/** Its announcement makes T2S hand over the auto-collateralisation that is still unpaid. */
export function relocation(event: Subject): Promise<Outcome> {
  return dayEvent(event);
}

export function securitiesCutOff(event: Subject): Promise<Outcome> {
  return dayEvent(event, async (run) => {
    await run.step(pages.wakeUncoveredInstructions);
    await run.step(pages.closeClaimsAndTriparty);
  });
}

/** A request never waits, so there is nothing to close. The event is announced like the others. */
export function marginalLendingCutOff(event: Subject): Promise<Outcome> {
  return dayEvent(event);
}

/** Its announcement says that the day is closing. T2S and CLM answer with their statements, and CLM with the overdrafts. */
export function endOfDay(event: Subject): Promise<Outcome> {
  return dayEvent(event, async (run) => {
    await run.step(pages.alertConcentrations);
    await run.step(pages.alertUnmatchedPayments);
    await run.step(pages.sendSubscribedReports);
  });
}

/** What a Schedule starts. The plan in the database decides whether an event is due, so holidays need no rule here. */
export function dueEvents(): Promise<void> {
  return lookForDueEvent();
}
