import { FileStatus } from '../../domain/claims/instruction';
import type { Outcome, Subject } from '../../domain/processes';
import { pages } from '../activities';
import { tracking } from '../run';

export function claimFile(subject: Subject): Promise<Outcome<FileStatus>> {
  return tracking(subject, async (run) => {
    await run.step(pages.advanceClaimFile);
    await run.while(['processing', 'awaiting-credit-line', 'awaiting-decision', 'future-dated'], {
      waitFor: 'news',
      then: pages.advanceClaimFile,
    });
    await run.answerLateNews(pages.advanceClaimFile);
  });
}
