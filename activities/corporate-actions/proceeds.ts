import { Any } from 'typeorm';
import { groupBy } from '../../domain/collections';
import { cashToTake } from '../../domain/credit/cash-collateral';
import { cashLeg, outsideLeg } from '../../domain/credit/payments';
import { Decimal, sum, ZERO } from '../../domain/money';
import { Payment, type EventPart, type Pool } from '../../entities';
import { withCreditBook, type CreditBook } from '../credit/credit-book';
import { draftPayment, endPayment, releasePayment } from '../credit/payments';
import type { Ledger } from '../pools/ledger';

/** What the pool lacks, or everything while the counterparty is blocked. */
export function toKeep(book: CreditBook, pool: Pool, { cash }: Pick<EventPart, 'cash'>): Decimal {
  if (book.isBlocked(pool, 'corporate-actions')) return Decimal.max(ZERO, cash);
  return Decimal.max(
    ZERO,
    Decimal.min(cash, cashToTake(pool.figures().marginCall, pool.relativeLimitPercent)),
  );
}

/** A reversal takes what was kept out of the pool again, as far as it has not been returned since. The result is negative. */
function toTakeBack(book: CreditBook, pool: Pool, { kept, cash }: EventPart): Decimal {
  const open = book.payments.of(pool).filter(({ status }) => status === 'ready' || status === 'sent');
  const returning = sum(
    open.flatMap(({ legs }) =>
      legs.filter((leg) => leg.book === 'cash' && leg.principal.lt(0)).map((leg) => leg.principal),
    ),
  );
  return Decimal.min(ZERO, Decimal.max(kept, cash, pool.cash.plus(returning).negated()));
}

export function keepInPool(book: CreditBook, pool: Pool, reference: string, kept: Decimal): void {
  if (kept.isZero()) return;
  const legs = [outsideLeg('proceeds', kept.negated(), reference), cashLeg(kept)];
  releasePayment(book, draftPayment(book, pool, 'corporate-action', legs));
}

/**
 * Pays each part's euro, after its securities have moved. What stays in the pool is a payment of its own that nets to
 * zero, so it counts at once, and no margin call goes out in between.
 */
export async function payProceeds(ledger: Ledger, reference: string, parts: EventPart[]): Promise<void> {
  const originals = await ledger.tx.manager.findBy(Payment, {
    id: Any(parts.flatMap(({ payment }) => payment ?? [])),
    status: 'rejected',
  });
  const rejected = new Set<string | null>(originals.map(({ id }) => id));
  await withCreditBook(ledger, (book) => {
    for (const [id, own] of groupBy(parts, ({ pool }) => pool)) {
      const pool = ledger.pool(id);
      for (const part of own) {
        part.kept = (part.kind === 'reversal' && part.cash.lt(0) ? toTakeBack : toKeep)(book, pool, part);
        keepInPool(book, pool, reference, part.kept);
      }
      const due = sum(own.map(({ cash, kept }) => cash.minus(kept)));
      if (due.isZero()) continue;
      const payment = draftPayment(book, pool, 'corporate-action', [
        outsideLeg('proceeds', due.negated(), reference),
      ]);
      // There is nothing to undo in a payment that CLM has rejected.
      if (own.some((part) => rejected.has(part.payment))) endPayment(book, payment, 'failed');
      else releasePayment(book, payment);
      for (const part of own) part.payment = payment.id;
    }
  });
}
