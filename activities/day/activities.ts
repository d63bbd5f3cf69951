import { mapValues } from '../../domain/collections';
import { pageDone } from '../../domain/processes';
import type { AreaActivities } from '../ledger/steps';
import { Transaction } from '../ledger/transaction';
import { finishEvent, runPage } from './run-event';
import { STAGES } from './stages';

export const DAY = {
  steps: {
    finishEvent: async (tx, event) => {
      await finishEvent(tx, event);
      return pageDone(null);
    },
  },
  pages: {
    ...mapValues(
      STAGES,
      (stage, name) => async (tx: Transaction, event: string) =>
        pageDone((await runPage(tx, event, name, stage)) ? '' : null),
    ),
  },
} satisfies AreaActivities;
