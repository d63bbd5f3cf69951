import { Any } from 'typeorm';
import { inEuros } from '../../domain/money';
import type { Payment } from '../../entities';
import { DATE_PASSED, type PaymentAnswer } from '../../messages/credit/payment-status';
import { answersAbout, hearPaymentAnswers } from '../connectors/clm';
import { changePools } from '../ledger/change-pools';
import type { Inbound } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';
import { endEveningIfAnswered } from './cash-collateral';
import { type CreditBook, withCreditBook } from './credit-book';
import { recordAnswer } from './credit-line-orders';
import { isForOverdraft, payWhatIsDue, replacePayment } from './gate';
import { correctInterestOn } from './interest-corrections';
import { operationsIn, settlePayment } from './payments';
import { rejectPayment } from './rejections';

/** CLM's word contradicts its earlier one, or is about a payment that it was never given. Nothing is booked. */
function reportContradiction(
  { tasks }: Transaction,
  { id, counterparty, pool, amount, status }: Payment,
  answer: PaymentAnswer,
): void {
  const text = `CLM reports the payment of ${inEuros(amount.abs())} as ${answer.status}, and the ECMS has it as ${status}. Nothing was booked.`;
  tasks.raise({ counterparty, kind: 'payment-contradicted', subject: id, pool, text, amount: amount.abs() });
}

async function applyAnswer(
  book: CreditBook,
  payment: Payment,
  { status, reasons }: PaymentAnswer,
): Promise<void> {
  const { tx } = book.ledger;
  const pool = book.ledger.pool(payment.pool);
  const order = await tx.db.creditLineOrders.getWhere({ id: payment.id });
  recordAnswer(tx, pool, order, status === 'settled' ? 'confirmed' : 'void');

  const isLate = payment.businessDate < book.today;
  const repaid = operationsIn(book, payment).filter((operation) => operation.status === 'outstanding');
  const isOverdue =
    isForOverdraft(book, payment) &&
    operationsIn(book, payment).some(({ maturityDate }) => maturityDate <= book.today);
  if (status === 'settled') {
    settlePayment(book, payment);
    // A key rate may have been loaded while CLM had the payment.
    await correctInterestOn(
      book,
      repaid.filter(({ rate }) => rate === null),
    );
  } else if (isLate && reasons.some(({ code }) => code === DATE_PASSED))
    replacePayment(book, payment, 'rejected', reasons);
  else rejectPayment(book, payment, reasons);
  // Today's settlement has passed over whatever was in this payment.
  if (isLate || isOverdue) payWhatIsDue(book, pool);
}

/** The books and the credit line change together, as they have in CLM. */
export async function receivePaymentAnswers(tx: Transaction, inbound: Inbound): Promise<void> {
  const all = hearPaymentAnswers(inbound);
  const known = await tx.db.payments.findBy({ id: Any(all.map(({ payment }) => payment)) });
  const answers = answersAbout(tx, 'payment', known, all, ({ payment }) => payment).filter(
    ({ status }) => status !== 'pending',
  );

  await changePools(
    tx,
    { key: `message/${inbound.inboxId}`, pools: known.map(({ pool }) => pool) },
    (ledger) =>
      withCreditBook(ledger, async (book) => {
        for (const answer of answers) {
          const id = answer.payment;
          const payment =
            book.payments.all().find((each) => each.id === id) ?? (await tx.db.payments.getWhere({ id }));
          if (payment.status === 'sent') await applyAnswer(book, payment, answer);
          else if (payment.status !== answer.status) reportContradiction(tx, payment, answer);
        }
        for (const pool of ledger.pools) if (pool.isSettling) endEveningIfAnswered(book, pool);
      }),
  );
}
