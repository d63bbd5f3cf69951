import type { Outcome, Subject } from '../../domain/processes';
import { lookForDueEvent, pages, type Step, steps } from '../activities';
import { tracking } from '../run';

function inStages(event: Subject, stages: Step[]): Promise<Outcome> {
  return tracking(event, async (run) => {
    for (const stage of stages) await run.step(stage);
    await run.step(steps.finishEvent);
  });
}

export function startOfDay(event: Subject): Promise<Outcome> {
  return inStages(event, [
    pages.archiveTheDay,
    pages.changeBusinessDate,
    pages.applyWaitingFeeds,
    pages.revalueAndAccrue,
    pages.wakeFutureDatedInstructions,
    pages.wakeClaimsAndEvents,
    pages.sendCollateralData,
  ]);
}

/** Each pool's margin call, or the return of its spare cash, follows as soon as CLM has answered its payments. */
export function settlement(event: Subject): Promise<Outcome> {
  return inStages(event, [pages.settleOperations]);
}

/** Its announcement makes T2S hand over the auto-collateralisation that is still unpaid. */
export function relocation(event: Subject): Promise<Outcome> {
  return inStages(event, []);
}

export function marginCash(event: Subject): Promise<Outcome> {
  return inStages(event, [pages.takeMarginCash]);
}

export function securitiesCutOff(event: Subject): Promise<Outcome> {
  return inStages(event, [pages.wakeUncoveredInstructions, pages.closeClaimsAndTriparty]);
}

export function operationsCutOff(event: Subject): Promise<Outcome> {
  return inStages(event, [pages.closeOpenMarketOperations]);
}

/** A request never waits, so there is nothing to close. The event is announced like the others. */
export function marginalLendingCutOff(event: Subject): Promise<Outcome> {
  return inStages(event, []);
}

/** Its announcement says that the day is closing. T2S and CLM answer with their statements, and CLM with the overdrafts. */
export function endOfDay(event: Subject): Promise<Outcome> {
  return inStages(event, [
    pages.alertConcentrations,
    pages.alertUnmatchedPayments,
    pages.sendSubscribedReports,
  ]);
}

/** What a Schedule starts. The plan in the database decides whether an event is due, so holidays need no rule here. */
export function dueEvents(): Promise<void> {
  return lookForDueEvent();
}
