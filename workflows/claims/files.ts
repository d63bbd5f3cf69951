import { sleep } from '@temporalio/workflow';
import type { FileStatus } from '../../domain/claims/instruction';
import { steps } from '../activities';
import { follow, type Step } from '../follow';

const STEPS_A_TASK = 8;

/** Local activities in a row all count as one workflow task, which Temporal wants short. A timer ends it. */
const step: Step<FileStatus> = async (file, turn) => {
  if (turn > 0 && turn % STEPS_A_TASK === 0) await sleep(1);
  return steps.advanceClaimFile(file, turn);
};

/** One step applies or reports one batch of instructions. The batches' statuses are the file's progress. */
export function claimFile(file: string): Promise<FileStatus> {
  return follow(file, {
    first: step,
    steps: {
      processing: step,
      'awaiting-credit-line': step,
      'awaiting-decision': step,
      'future-dated': step,
    },
    afterTheEnd: step,
  });
}
