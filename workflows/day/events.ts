import { steps } from '../activities';

/** Each stage works in pages, and says whether it has more. The event's row remembers how far it has come. */
async function run(event: string, stages: ((event: string) => Promise<boolean>)[]): Promise<void> {
  for (const stage of stages) while (await stage(event));
  await steps.finishEvent(event);
}

export function startOfDay(event: string): Promise<void> {
  return run(event, [
    steps.archiveTheDay,
    steps.changeBusinessDate,
    steps.applyWaitingFeeds,
    steps.revalueAndAccrue,
    steps.wakeFutureDatedInstructions,
    steps.wakeClaimsAndEvents,
    steps.sendCollateralData,
  ]);
}

/** Each pool's margin call, or the return of its spare cash, follows as soon as CLM has answered its payments. */
export function settlement(event: string): Promise<void> {
  return run(event, [steps.settleOperations]);
}

/** Its announcement makes T2S hand over the auto-collateralisation that is still unpaid. */
export function relocation(event: string): Promise<void> {
  return run(event, []);
}

export function marginCash(event: string): Promise<void> {
  return run(event, [steps.takeMarginCash]);
}

export function securitiesCutOff(event: string): Promise<void> {
  return run(event, [steps.wakeUncoveredInstructions, steps.closeClaimsAndTriparty]);
}

export function operationsCutOff(event: string): Promise<void> {
  return run(event, [steps.closeOpenMarketOperations]);
}

/** A request never waits, so there is nothing to close. The event is announced like the others. */
export function marginalLendingCutOff(event: string): Promise<void> {
  return run(event, []);
}

/** Its announcement says that the day is closing. T2S and CLM answer with their statements, and CLM with the overdrafts. */
export function endOfDay(event: string): Promise<void> {
  return run(event, [steps.alertConcentrations, steps.alertUnmatchedPayments, steps.sendSubscribedReports]);
}

/** What a Schedule starts. The plan in the database decides whether an event is due, so holidays need no rule here. */
export function dueEvents(): Promise<void> {
  return steps.lookForDueEvent();
}
