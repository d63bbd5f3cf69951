import type { DecreaseStatus } from '../../domain/triparty/deal';
import { steps } from '../activities';
import { follow } from '../follow';

/** Like a demobilisation: the value leaves the pool, then the line falls, and only then is the agent told to go ahead. */
export function tripartyDecrease(decrease: string): Promise<DecreaseStatus> {
  const step = steps.advanceDecrease;
  return follow(decrease, {
    first: step,
    steps: {
      received: step,
      'awaiting-decision': step,
      'awaiting-cover': step,
      'awaiting-credit-line': step,
    },
    afterTheEnd: step,
  });
}
