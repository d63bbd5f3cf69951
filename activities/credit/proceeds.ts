import { groupBy } from '../../domain/collections';
import { cashLeg, outsideLeg } from '../../domain/credit/payments';
import { Decimal, sum, ZERO } from '../../domain/money';
import { type EventPart, type Pool } from '../../entities';
import type { Ledger } from '../ledger/ledger';
import { oweAndPay, payDebt, toKeepOf } from './collection';
import { type CreditBook, withCreditBook } from './credit-book';
import { holdDebt, owe, releaseDebt, unpaidDebts } from './debts';
import { draftPayment, releasePayment } from './payments';

export const toKeep = (book: CreditBook, pool: Pool, { cash }: Pick<EventPart, 'cash'>): Decimal =>
  toKeepOf(book, pool, 'proceeds', cash);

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
 * zero, so it counts at once, and no margin call goes out in between. What is `withheld` waits for the NCB.
 */
export async function payProceeds(
  ledger: Ledger,
  reference: string,
  parts: EventPart[],
  withheld = new Map<string, Decimal>(),
): Promise<void> {
  const heldOf = ({ account }: EventPart): Decimal => withheld.get(account) ?? ZERO;
  await withCreditBook(ledger, (book) => {
    for (const [id, own] of groupBy(parts, ({ pool }) => pool)) {
      const pool = ledger.pool(id);
      for (const part of own) {
        part.kept =
          part.kind === 'reversal' && part.cash.lt(0)
            ? toTakeBack(book, pool, part)
            : toKeep(book, pool, { cash: part.cash.minus(heldOf(part)) });
        keepInPool(book, pool, reference, part.kept);
      }
      const held = sum(own.map(heldOf));
      if (held.gt(0))
        holdDebt(
          book,
          owe(book, pool, { kind: 'proceeds', reference, amount: held.negated() }),
          'the securities that it pays for have left the account, or are in a delivery',
        );
      const due = sum(own.map(({ cash, kept }) => cash.minus(kept))).minus(held);
      if (due.isZero()) continue;
      const payment = oweAndPay(book, pool, { kind: 'proceeds', reference, amount: due.negated() });
      for (const part of own) part.payment = payment?.id ?? null;
    }
  });
}

/** Once the event has got all its securities after all. */
export async function payWithheld(ledger: Ledger, id: string, reference: string): Promise<void> {
  const pool = ledger.pool(id);
  await withCreditBook(ledger, (book) => {
    for (const debt of unpaidDebts(book, pool)) {
      if (debt.status !== 'held' || debt.kind !== 'proceeds' || debt.reference !== reference) continue;
      releaseDebt(book, debt);
      payDebt(book, pool, debt);
    }
  });
}
