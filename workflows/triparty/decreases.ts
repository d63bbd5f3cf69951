import type { Outcome, Subject } from '../../domain/processes';
import { DecreaseStatus } from '../../domain/triparty/deal';
import { steps } from '../activities';
import { tracking } from '../run';

export function tripartyDecrease(subject: Subject): Promise<Outcome<DecreaseStatus>> {
  return tracking(subject, async (run) => {
    await run.step(steps.advanceDecrease);
    await run.while(['received', 'awaiting-decision', 'awaiting-cover', 'awaiting-credit-line'], {
      waitFor: 'news',
      then: steps.advanceDecrease,
    });
    await run.answerLateNews(steps.advanceDecrease);
  });
}
