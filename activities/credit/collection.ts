import { cashToTake } from '../../domain/credit/cash-collateral';
import { isPlain, type PlainDebtKind, PURPOSE_OF } from '../../domain/credit/debts';
import { cashLeg } from '../../domain/credit/payments';
import { hasBegun } from '../../domain/day/business-time';
import { Decimal, ZERO } from '../../domain/money';
import type { Debt, Payment, Pool } from '../../entities';
import type { CreditBook } from './credit-book';
import { debtLeg, owe, unpaidDebts } from './debts';
import { draftPayment, releasePayment } from './payments';

// The one way in which a debt is paid, for the first time or again.

/**
 * How much of what the counterparty is owed stays in the pool as cash collateral: what the pool lacks, and all proceeds
 * during a block. A default's surplus always goes back.
 */
export function toKeepOf(book: CreditBook, pool: Pool, kind: PlainDebtKind, owed: Decimal): Decimal {
  if (kind === 'realisation' || owed.lte(0)) return ZERO;
  if (kind === 'proceeds' && (book.isBlocked(pool, 'corporate-actions') || pool.realisation === 'open'))
    return owed;
  return Decimal.min(owed, cashToTake(pool.figures().marginCall, pool.relativeLimitPercent));
}

/** Nothing where there is nothing to pay now. */
export function payDebt(book: CreditBook, pool: Pool, debt: Debt): Payment | undefined {
  const { kind } = debt;
  if (
    !isPlain(kind) ||
    debt.status !== 'open' ||
    debt.payment !== null ||
    debt.isDeferred ||
    pool.realisation === 'open'
  )
    return undefined;
  const kept = toKeepOf(book, pool, kind, debt.outstanding.negated());
  const payment = draftPayment(book, pool, PURPOSE_OF[kind], [
    debtLeg(debt),
    ...(kept.gt(0) ? [cashLeg(kept)] : []),
  ]);
  releasePayment(book, payment);
  return payment;
}

export const oweAndPay = (
  book: CreditBook,
  pool: Pool,
  terms: Parameters<typeof owe>[2],
): Payment | undefined => payDebt(book, pool, owe(book, pool, terms));

/** Each debt gets one try a business day, from the evening's settlement on. */
export function collectDebts(book: CreditBook, pool: Pool): void {
  if (!hasBegun(book.ledger.tx.time, 'settlement')) return;
  for (const debt of unpaidDebts(book, pool)) if (debt.triedOn !== book.today) payDebt(book, pool, debt);
}
