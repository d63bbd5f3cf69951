import { required } from '../../domain/collections';
import type { OutsideOutcome } from '../../domain/credit/debts';
import { balancedBy, cashLeg, type Leg } from '../../domain/credit/payments';
import { hasBegun } from '../../domain/day/business-time';
import { formatEuro } from '../../domain/money';
import { DEBT_RULES as RULES, type Refusal, refusal } from '../../domain/rules';
import type { Debt, Pool } from '../../entities';
import { signalDecision } from '../ledger/decisions';
import { debitMarginCall } from './cash-collateral';
import { payDebt } from './collection';
import type { CreditBook } from './credit-book';
import { closeDebt, debtLeg, releaseDebt } from './debts';
import { bookAtOnce, repaymentLeg } from './payments';
import { processOfDebt } from './processes';
import { settlePool } from './settlement';

// What an NCB can do about a debt.

export type DebtDecision = (book: CreditBook, pool: Pool, debt: Debt) => Refusal | undefined;

export function decideOnDebt(
  book: CreditBook,
  pool: Pool,
  id: string,
  decide: DebtDecision,
): Refusal | undefined {
  const debt = book.debts.of(pool).find((each) => each.id === id);
  if (debt?.status !== 'open' && debt?.status !== 'held')
    return refusal(RULES.unpaid, `Debt ${id} is not open`);
  if (debt.payment !== null) return refusal(RULES.unpaid, `Payment ${debt.payment} is under way for it`);
  return decide(book, pool, debt);
}

function tellWorkflow({ ledger }: CreditBook, debt: Debt, verdict: string, reason?: string): void {
  debt.hasWorkflow = true;
  signalDecision(ledger.tx, processOfDebt(debt), verdict, reason);
}

export const tryAgain: DebtDecision = (book, pool, debt) => {
  const { tx } = book.ledger;
  if (pool.realisation === 'open') return refusal(RULES.collectable, 'The pool is being realised');
  if (debt.isDeferred)
    return refusal(
      RULES.collectable,
      'It is repaid when the contingency has ended, and CLM has taken its balance over',
    );
  if (!hasBegun(tx.time, 'settlement'))
    return refusal(RULES.collectable, "The evening's settlement is about to try it");
  if (debt.kind === 'repayment' && book.operation(pool, debt.reference)?.currency !== 'EUR')
    return refusal(
      RULES.collectable,
      'Its cash moves outside CLM. Record it as paid elsewhere when it has come',
    );

  tx.record({ party: debt.counterparty, action: 'debt.retried', subject: debt.id });
  tellWorkflow(book, debt, 'try-again');
  if (debt.status === 'held') releaseDebt(book, debt);
  if (debt.kind === 'repayment') settlePool(book, pool);
  else if (debt.kind === 'margin') debitMarginCall(book, pool);
  else payDebt(book, pool, debt);
  return undefined;
};

function legOf(book: CreditBook, pool: Pool, debt: Debt): Leg {
  if (debt.kind === 'margin') return cashLeg(debt.outstanding);
  if (debt.kind !== 'repayment') return debtLeg(debt);
  return repaymentLeg(book, required(book.operation(pool, debt.reference), 'The operation'));
}

/** Margin that is paid elsewhere becomes cash collateral like any other. */
export const settleOutside =
  (outcome: OutsideOutcome, reason: string): DebtDecision =>
  (book, pool, debt) => {
    const { id, kind, counterparty: party, reference, outstanding } = debt;
    if (kind === 'margin' && outcome === 'written-off')
      return refusal(RULES.marginIsKept, 'Write off the credit that is not covered, or lift the freezing');
    const details = { outcome, amount: formatEuro(outstanding), reason };
    book.ledger.tx.record({ party, action: 'debt.decided', subject: id, details });
    tellWorkflow(book, debt, outcome, reason);
    bookAtOnce(book, pool, outcome, balancedBy('elsewhere', reference, [legOf(book, pool, debt)]));
    if (kind === 'margin') closeDebt(book, debt, outcome);
    return undefined;
  };
