import type { Actor } from '../../domain/access/scope';
import { Decimal, formatEuro, sum, withSeparators, ZERO } from '../../domain/money';
import { split } from '../../domain/split';
import type { Invoice } from '../../entities';
import type { Usage } from '../../entities/back-office/invoice-repository';
import { idOf } from '../../entities/bulk';
import { type InvoiceTerms, readInvoice, writeInvoice } from '../../messages/back-office/invoice';
import { oweAndPay } from '../credit/collection';
import { withCreditBook } from '../credit/credit-book';
import { changePools } from '../ledger/change-pools';
import { type Inbound, refuseUnknownSubject } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';

type Share = Pick<InvoiceTerms, 'forHoldings' | 'forTransactions'> & { counterparty: string; pool: string };

/** Where there is nothing to share one part by, the other's measure serves. */
async function sharesOf(
  { db }: Transaction,
  { party, partyType }: Actor,
  terms: InvoiceTerms,
): Promise<Share[]> {
  const users = await db.invoices.usage(party, terms, partyType === 'tpa');
  const weights = (by: keyof Usage): Decimal[] => users.map((user) => new Decimal(user[by]));
  const shareOut = (amount: Decimal, by: keyof Usage, orElse: keyof Usage): Decimal[] =>
    split(amount, weights(sum(weights(by)).isZero() ? orElse : by), 2);
  const forHoldings = shareOut(terms.forHoldings, 'holdings', 'transactions');
  const forTransactions = shareOut(terms.forTransactions, 'transactions', 'holdings');
  return users
    .map(({ counterparty, pool }, index) => ({
      counterparty,
      pool,
      forHoldings: forHoldings[index] ?? ZERO,
      forTransactions: forTransactions[index] ?? ZERO,
    }))
    .filter((share) => share.forHoldings.plus(share.forTransactions).gt(0));
}

/** Splits an invoice to an NCB over its counterparties, bills them and debits them, as it is stored. */
export async function receiveInvoice(tx: Transaction, { actor, document, inboxId }: Inbound): Promise<void> {
  const { db, time } = tx;
  const [issuer, terms] = [actor.party, readInvoice(document)];
  const { reference, invoicee: ncb, periodStart, periodEnd } = terms;
  if (!(await db.parties.existsBy({ bic: ncb, type: 'ncb' })))
    refuseUnknownSubject(`The invoicee ${ncb} is not an NCB`);
  if (terms.forHoldings.lt(0))
    refuseUnknownSubject("The invoice's total is less than its settlement services");
  const shares = await sharesOf(tx, actor, terms);
  const total = terms.forHoldings.plus(terms.forTransactions);
  if (!(await db.invoices.noteReceived(issuer, reference, shares.length > 0 ? total : ZERO))) return;
  tx.record({
    party: ncb,
    action: 'invoice.received',
    subject: reference,
    details: { issuer, amount: formatEuro(total) },
  });
  if (shares.length === 0) {
    const text = `Invoice ${reference} of ${issuer} over ${withSeparators(formatEuro(total))} is for a period in which no counterparty used the service.`;
    tx.alert({ counterparty: ncb, kind: 'invoice-not-billed', subject: reference, text });
    return;
  }

  const batch = await db.session.nextArrival();
  const invoices: Invoice[] = [];
  await changePools(tx, { key: `message/${inboxId}`, pools: shares.map(({ pool }) => pool) }, (ledger) =>
    withCreditBook(ledger, (book) => {
      for (const [index, { counterparty, pool, ...amounts }] of shares.entries()) {
        const id = `${idOf('INV', batch)}-${index + 1}`;
        const amount = amounts.forHoldings.plus(amounts.forTransactions);
        const payment = oweAndPay(book, ledger.pool(pool), { kind: 'fees', reference: id, amount });
        invoices.push({
          id,
          issuer,
          reference,
          counterparty,
          periodStart,
          periodEnd,
          ...amounts,
          payment: payment?.id ?? null,
        });
        tx.send(
          { to: counterparty, ncb, id },
          writeInvoice(id, ncb, time.businessDate, {
            ...terms,
            ...amounts,
            reference: id,
            invoicee: counterparty,
          }),
        );
        tx.record({
          party: counterparty,
          action: 'invoice.issued',
          subject: id,
          details: { amount: formatEuro(amount) },
        });
      }
    }),
  );
  await db.invoices.write(invoices);
}
