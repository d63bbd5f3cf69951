import type { Outcome, Subject } from '../../domain/processes';
import type { InstructionStatus } from '../../domain/securities/instruction';
import { steps } from '../activities';
import { tracking } from '../run';

type Ending = Promise<Outcome<InstructionStatus>>;

const ITS_DATE = { waitFor: 'its settlement date', then: steps.checkAgainOnItsDate };
const ITS_DATE_AND_RECEIPT = { ...ITS_DATE, waitFor: 'its settlement date, and any receipt that it follows' };
const THE_NCB = { waitFor: "the NCB's decision", then: steps.applyDecisionOfNcb };
const COVER = { waitFor: 'cover in the pool', then: steps.takeValueOutOfPool };
const T2S = { waitFor: 'T2S to settle it', then: steps.applyWhatHasArrived };
const A_LOWER_LINE = 'CLM to lower the credit line';

/** Securities come in through T2S, and count for the pool once it has confirmed them. */
export function mobilisation(instruction: Subject): Ending {
  return tracking(instruction, async (run) => {
    // One that is due and in no doubt goes to T2S in this same step.
    await run.step(steps.acceptOrReject);
    await run.while('future-dated', ITS_DATE);
    // Each doubt needs a decision of its own.
    while (run.is('accepted', 'awaiting-decision')) {
      await run.while('awaiting-decision', THE_NCB);
      if (run.is('accepted')) await run.step(steps.instructT2s);
    }
    await run.while('instructed', T2S);
    await run.answerLateNews(steps.applyWhatHasArrived);
  });
}

/** The value leaves the pool first, then the credit line falls, and only then do the securities go. */
export function demobilisation(instruction: Subject): Ending {
  return tracking(instruction, async (run) => {
    await run.step(steps.acceptOrReject);
    await run.while('future-dated', ITS_DATE_AND_RECEIPT);
    // It goes back if the pool falls short or is blocked before CLM has answered.
    while (run.is('accepted', 'awaiting-decision', 'awaiting-cover', 'awaiting-credit-line')) {
      if (run.is('accepted')) await run.step(steps.askNcbIfNeeded);
      await run.while('awaiting-decision', THE_NCB);
      await run.while(['accepted', 'awaiting-cover'], COVER);
      await run.while('awaiting-credit-line', {
        waitFor: A_LOWER_LINE,
        then: steps.instructT2sOnceLineIsLowered,
      });
    }
    await run.while('instructed', T2S);
    await run.answerLateNews(steps.applyWhatHasArrived);
  });
}

/** Like a demobilisation, but into another account of the same counterparty, and without T2S. */
export function transfer(instruction: Subject): Ending {
  return tracking(instruction, async (run) => {
    await run.step(steps.acceptOrReject);
    await run.while('future-dated', ITS_DATE_AND_RECEIPT);
    while (run.is('accepted', 'awaiting-decision', 'awaiting-cover', 'awaiting-credit-line')) {
      if (run.is('accepted')) await run.step(steps.askNcbIfNeeded);
      await run.while('awaiting-decision', THE_NCB);
      await run.while(['accepted', 'awaiting-cover'], COVER);
      await run.while('awaiting-credit-line', {
        waitFor: A_LOWER_LINE,
        then: steps.transferOnceLineIsLowered,
      });
    }
    await run.answerLateNews(steps.applyWhatHasArrived);
  });
}
