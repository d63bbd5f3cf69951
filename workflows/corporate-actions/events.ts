import type { CorporateEventStatus } from '../../domain/corporate-actions/event';
import { steps } from '../activities';
import { follow, inShortTasks } from '../follow';

/** From the notice to the last payment, over as many days as it takes. A reversal after the end starts a new run. */
export function corporateEvent(event: string): Promise<CorporateEventStatus> {
  const step = inShortTasks<CorporateEventStatus>((id) => steps.advanceCorporateEvent(id));
  return follow(event, { first: step, steps: { announced: step, entitled: step }, afterTheEnd: step });
}
