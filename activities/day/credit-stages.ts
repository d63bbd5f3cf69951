import { endEveningIfAnswered, takeMarginCash } from '../credit/cash-collateral';
import { collectDebts } from '../credit/collection';
import { withCreditBook } from '../credit/credit-book';
import { settleWhatIsDue } from '../credit/settlement';
import { Stage } from './run-event';
import { forAllPools } from './stage';

export const CREDIT_STAGES = {
  settleOperations: forAllPools(async (ledger) => {
    await settleWhatIsDue(ledger, () => true);
    await withCreditBook(ledger, (book) => {
      for (const pool of ledger.pools) {
        collectDebts(book, pool);
        endEveningIfAnswered(book, pool);
      }
    });
  }),
  takeMarginCash: forAllPools(takeMarginCash),
  // A pool without an allotment is left alone, so that a rejected repayment is tried once a day.
  closeOpenMarketOperations: forAllPools((ledger) =>
    settleWhatIsDue(ledger, (starting) => starting.length > 0),
  ),
} satisfies Record<string, Stage>;
