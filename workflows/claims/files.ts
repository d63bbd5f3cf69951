import type { FileStatus } from '../../domain/claims/instruction';
import { steps } from '../activities';
import { follow, inShortTasks } from '../follow';

/** One step applies or reports one batch of instructions. The batches' statuses are the file's progress. */
export function claimFile(file: string): Promise<FileStatus> {
  const step = inShortTasks(steps.advanceClaimFile);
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
