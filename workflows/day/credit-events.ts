import { Outcome, Subject } from '../../domain/processes';
import { pages } from '../activities';
import { dayEvent } from './event';
/** Each pool's margin call, or the return of its spare cash, follows as soon as CLM has answered its payments. */
export function settlement(event: Subject): Promise<Outcome> {
  return dayEvent(event, async (run) => {
    await run.step(pages.settleOperations);
  });
}

export function marginCash(event: Subject): Promise<Outcome> {
  return dayEvent(event, async (run) => {
    await run.step(pages.takeMarginCash);
  });
}

export function operationsCutOff(event: Subject): Promise<Outcome> {
  return dayEvent(event, async (run) => {
    await run.step(pages.closeOpenMarketOperations);
  });
}
