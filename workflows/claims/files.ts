import type { FileStatus } from '../../domain/claims/instruction';
import { FILE_WAITS as WAITS } from '../../domain/claims/waits';
import type { Outcome, Subject } from '../../domain/processes';
import { pages, steps } from '../activities';
import { tracking } from '../run';

/** A file's instructions go their own ways, so it goes round until each has ended and has been reported. */
export function claimFile(file: Subject): Promise<Outcome<FileStatus>> {
  return tracking(file, (run) =>
    run.inRounds(steps.reviewClaimFile, async () => {
      await run.ifAwaited(WAITS.earlierFile);
      await run.ifDue(pages.applyClaimInstructions);
      await run.ifAwaited(WAITS.turnForCover);

      await run.ifDue(steps.askNcbAboutClaims);
      await run.ifDue(pages.applyDecisionOnClaims);

      await run.ifDue(pages.releaseClaimsOnceLineIsLowered);
      await run.ifAwaited(WAITS.lowerLine);

      await run.ifDue(pages.reportOnClaims);
      await run.ifAwaited(WAITS.decision);
      await run.ifAwaited(WAITS.date);
    }),
  );
}
