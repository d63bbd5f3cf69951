import { CLM_BIC, ECMS_BIC } from '../../domain/access/parties';
import { dueAfter } from '../../domain/day/patience';
import { type Decimal, inEuros } from '../../domain/money';
import type { CreditLineOrder, Payment, Pool } from '../../entities';
import {
  type ContingencyBalance,
  readContingencyBalance,
  writeContingencyBalance,
} from '../../messages/credit/contingency';
import { type ForeignRepayment, readForeignRepayment } from '../../messages/credit/foreign-repayment';
import { writePaymentOrder } from '../../messages/credit/payment-order';
import { type PaymentAnswer, readPaymentAnswers } from '../../messages/credit/payment-status';
import { readOverdraft } from '../../messages/credit/request';
import { newMessageId } from '../../messages/gateway/message';
import { writeCreditLineOrder } from '../../messages/pools/credit-line-order';
import { openProprietary } from '../../messages/pools/proprietary';
import { readReceipts, type Receipt } from '../../messages/pools/receipt';
import type { XmlElement } from '../../messages/xml/element';
import { type Inbound, refuseUnknownSubject } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';

// What is said to CLM about credit lines and payments, what is heard from it, and by when it owes an answer.

const orderKey = ({ id }: CreditLineOrder): string => `credit-line/${id}`;
const paymentKey = ({ id }: Payment): string => `payment/${id}`;

function expectAnswer(tx: Transaction, pool: Pool, key: string, to: string, amount: Decimal): void {
  tx.tasks.expect({
    key,
    sender: CLM_BIC,
    party: pool.counterparty,
    pool: pool.id,
    subject: pool.id,
    what: `CLM's answer to the ${to} of ${inEuros(amount)}`,
    dueAt: dueAfter(tx.time.now, 'clmAnswer'),
  });
}

export function orderCreditLine(tx: Transaction, pool: Pool, order: CreditLineOrder): void {
  const { id, sequence, amount } = order;
  expectAnswer(tx, pool, orderKey(order), 'credit line', amount);
  tx.send(
    { to: CLM_BIC, ncb: pool.ncb, id },
    writeCreditLineOrder({ id, sequence, amount, counterparty: pool.counterparty }),
  );
}

/** CLM applies the payment and its `line` together, or neither. */
export function orderPayment(tx: Transaction, pool: Pool, payment: Payment, line?: CreditLineOrder): void {
  const { id, counterparty, amount, purpose } = payment;
  expectAnswer(tx, pool, paymentKey(payment), amount.gt(0) ? 'credit' : 'debit', amount.abs());
  tx.send(
    { to: CLM_BIC, ncb: pool.ncb, id },
    writePaymentOrder({ id, counterparty, amount, line, purpose, ncb: pool.ncb }, tx.time),
  );
}

/** The NCB provides the money in the contingency system, so it gets the same message. CLM collects its own when it is back. */
export function tellOfContingencyLoan(tx: Transaction, { ncb }: Pool, balance: ContingencyBalance): void {
  for (const to of [CLM_BIC, ncb]) {
    const id = newMessageId();
    tx.send({ to, ncb, id, subject: balance.loan }, writeContingencyBalance(id, balance));
  }
}

export function expectContingencyBalance(
  tx: Transaction,
  { id: pool, counterparty: party }: Pool,
  loan: string,
): void {
  const what = `CLM's word that the contingency loan ${loan} is on the cash account`;
  tx.tasks.expect({
    key: `contingency/${loan}`,
    sender: CLM_BIC,
    party,
    pool,
    subject: loan,
    what,
    dueAt: dueAfter(tx.time.now, 'clmAnswer'),
  });
}

export function noteContingencyBalance(tx: Transaction, loan: string): void {
  tx.tasks.stopExpecting(`contingency/${loan}`);
}

export function noteOrderAnswered(tx: Transaction, order: CreditLineOrder): void {
  tx.tasks.stopExpecting(orderKey(order));
}

export function notePaymentAnswered(tx: Transaction, payment: Payment): void {
  tx.tasks.stopExpecting(paymentKey(payment));
}

export const hearReceipts = ({ document }: Inbound): Receipt[] => readReceipts(document);

export const hearPaymentAnswers = ({ document }: Inbound): PaymentAnswer[] => readPaymentAnswers(document);

export type Overdraft = NonNullable<ReturnType<typeof readOverdraft>>;

type Report =
  | { kind: 'credit-lines'; statement: XmlElement }
  | { kind: 'foreign-repayment'; repayment: ForeignRepayment }
  | { kind: 'contingency-balance'; balance: ContingencyBalance }
  | { kind: 'overdraft'; overdraft: Overdraft };

/** Nothing for a body of camt.998 that is not CLM's to send. */
export function hearReport({ document }: Inbound): Report | undefined {
  const { body } = openProprietary(document);
  if (body.name === 'CdtLineStmt') return { kind: 'credit-lines', statement: body };
  if (body.name === 'FrgnCcyRpmt')
    return { kind: 'foreign-repayment', repayment: readForeignRepayment(body) };
  if (body.name === 'CntngcyBal')
    return { kind: 'contingency-balance', balance: readContingencyBalance(body) };
  const overdraft = readOverdraft(document);
  return overdraft ? { kind: 'overdraft', overdraft } : undefined;
}

/** The answers that are about something known. Each other one spoils only itself, and is the operator's task. */
export function answersAbout<Answer>(
  tx: Transaction,
  what: 'order' | 'payment',
  known: { id: string }[],
  answers: Answer[],
  idOf: (answer: Answer) => string,
): Answer[] {
  const ids = new Set(known.map(({ id }) => id));
  for (const subject of answers.map(idOf).filter((id) => !ids.has(id))) {
    if (ids.size === 0) refuseUnknownSubject(`No ${what} has the id ${subject}`);
    const text = `CLM has answered the ${what} ${subject}, which the ECMS does not know.`;
    tx.tasks.raise({ counterparty: ECMS_BIC, kind: 'unknown-answer', subject, text });
  }
  return answers.filter((answer) => ids.has(idOf(answer)));
}
