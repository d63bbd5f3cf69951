import type { Outcome, Subject } from '../../domain/processes';
import type { PenaltyReportStatus } from '../../domain/securities/penalties';
import { pages, steps } from '../activities';
import { tracking } from '../run';
/** A day's penalties are passed on to their counterparties. A month's are debited or credited, once they add up to the CSD's net. */
export function penaltyReport(report: Subject): Promise<Outcome<PenaltyReportStatus>> {
  return tracking(report, async (run) => {
    await run.step(pages.passOnOrComparePenalties);
    await run.while('awaiting-decision', {
      waitFor: "the NCB's decision, or the penalties that are missing",
      then: steps.compareWithNetOfCsd,
    });
    await run.while('future-dated', { waitFor: 'its payment date', then: steps.seeWhetherPenaltiesAreDue });
    if (run.is('agreed')) await run.step(pages.collectPenalties);
    await run.answerLateNews(steps.compareWithNetOfCsd);
  });
}
