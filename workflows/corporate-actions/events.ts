import { CorporateEventStatus } from '../../domain/corporate-actions/event';
import type { Outcome, Subject } from '../../domain/processes';
import { steps } from '../activities';
import { tracking } from '../run';

export function corporateEvent(subject: Subject): Promise<Outcome<CorporateEventStatus>> {
  return tracking(subject, async (run) => {
    await run.step(steps.advanceCorporateEvent);
    await run.while(['announced', 'entitled'], { waitFor: 'news', then: steps.advanceCorporateEvent });
    await run.answerLateNews(steps.advanceCorporateEvent);
  });
}
