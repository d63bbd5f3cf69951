import type { InstructionStatus } from '../../domain/securities/instruction';
import { steps } from '../activities';
import { follow } from '../follow';

/** Securities come in through T2S, and count for the pool once it has confirmed them. */
export function mobilisation(instruction: string): Promise<InstructionStatus> {
  return follow(instruction, {
    first: steps.acceptOrReject,
    steps: {
      'future-dated': steps.checkAgainOnItsDate,
      'awaiting-decision': steps.applyDecisionOfNcb,
      accepted: steps.instructT2s,
      instructed: steps.applyWhatHasArrived,
    },
    afterTheEnd: steps.applyWhatHasArrived,
  });
}

/** The value leaves the pool first, then the credit line falls, and only then do the securities go. */
export function demobilisation(instruction: string): Promise<InstructionStatus> {
  return follow(instruction, {
    first: steps.acceptOrReject,
    steps: {
      'future-dated': steps.checkAgainOnItsDate,
      'awaiting-decision': steps.applyDecisionOfNcb,
      accepted: steps.takeValueOutOfPool,
      'awaiting-cover': steps.takeValueOutOfPool,
      'awaiting-credit-line': steps.instructT2sOnceLineIsLowered,
      instructed: steps.applyWhatHasArrived,
    },
    afterTheEnd: steps.applyWhatHasArrived,
  });
}

/** Like a demobilisation, but into another account of the same counterparty, and without T2S. */
export function transfer(instruction: string): Promise<InstructionStatus> {
  return follow(instruction, {
    first: steps.acceptOrReject,
    steps: {
      'future-dated': steps.checkAgainOnItsDate,
      'awaiting-decision': steps.applyDecisionOfNcb,
      accepted: steps.takeValueOutOfPool,
      'awaiting-cover': steps.takeValueOutOfPool,
      'awaiting-credit-line': steps.transferOnceLineIsLowered,
    },
    afterTheEnd: steps.applyWhatHasArrived,
  });
}
