import { endEveningIfAnswered } from '../credit/cash-collateral';
import { collectDebts } from '../credit/collection';
import { withCreditBook } from '../credit/credit-book';
import { demandMarginCash } from '../credit/margin-call-steps';
import { settleWhatIsDue } from '../credit/settlement';
import type { Stage } from './run-event';
import { forAllPools } from './stage';

export const CREDIT_STAGES = {
  settleOperations: forAllPools(async (ledger) => {
    ledger.tx.count('pools', ledger.pools.length);
    await settleWhatIsDue(ledger, () => true);
    await withCreditBook(ledger, (book) => {
      for (const pool of ledger.pools) {
        collectDebts(book, pool);
        endEveningIfAnswered(book, pool);
      }
    });
  }),
  takeMarginCash: forAllPools(demandMarginCash),
  // A pool without an allotment is left alone, so that a rejected repayment is tried once a day.
  closeOpenMarketOperations: forAllPools((ledger) =>
    settleWhatIsDue(ledger, (starting) => starting.length > 0),
  ),
} satisfies Record<string, Stage>;
