import type { Progress } from '../domain/processes';
import type { InstructionStatus } from '../domain/securities/instruction';
import { revalueNextPools } from './pools/revaluation';
import * as steps from './securities/steps';
import { takeStep } from './securities/take-step';
import type { Services } from './services';
import { transact } from './transaction';

export type InstructionActivity = (id: string, turn: number) => Promise<Progress<InstructionStatus>>;

/** Every activity is one transaction, and may run twice. Their names are part of stored histories. */
export interface Activities extends Record<keyof typeof steps, InstructionActivity> {
  revalueNextPools(feed: string, after: string): Promise<string | null>;
}

/** `services` is called inside each activity, so that its log can carry the workflow's id. */
export function createActivities(services: () => Services): Activities {
  const ofInstruction =
    (step: steps.InstructionStep): InstructionActivity =>
    (id, turn) =>
      transact(services(), {}, (tx) => takeStep(tx, step, id, turn));

  return {
    acceptOrReject: ofInstruction(steps.acceptOrReject),
    checkAgainOnItsDate: ofInstruction(steps.checkAgainOnItsDate),
    instructT2s: ofInstruction(steps.instructT2s),
    takeValueOutOfPool: ofInstruction(steps.takeValueOutOfPool),
    instructT2sOnceLineIsLowered: ofInstruction(steps.instructT2sOnceLineIsLowered),
    transferOnceLineIsLowered: ofInstruction(steps.transferOnceLineIsLowered),
    applyWhatHasArrived: ofInstruction(steps.applyWhatHasArrived),
    revalueNextPools: (feed, after) => transact(services(), {}, (tx) => revalueNextPools(tx, feed, after)),
  };
}
