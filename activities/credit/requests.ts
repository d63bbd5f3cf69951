import { randomUUID } from 'node:crypto';
import { IsNull } from 'typeorm';
import type { Actor } from '../../domain/access/scope';
import { required, unique } from '../../domain/collections';
import {
  checkEarlyRepayment,
  checkLendingDate,
  checkMarginalLending,
  type RequestKind,
  type RequestStatus,
} from '../../domain/credit/checks';
import { interestFrom } from '../../domain/credit/operations';
import { figuresAfterPayment, roomForCredit } from '../../domain/credit/payments';
import type { IsoDate } from '../../domain/dates';
import { isPast } from '../../domain/day/business-time';
import { nextBusinessDay } from '../../domain/day/calendar';
import { type Decimal, inEuros, ZERO } from '../../domain/money';
import type { Progress } from '../../domain/processes';
import { CREDIT_RULES, refusal, type Refusal, ruleReasonFor } from '../../domain/rules';
import { CreditRequest, Payment, type Pool } from '../../entities';
import { idOf } from '../../entities/bulk';
import { Operation } from '../../entities/credit/operation';
import { writeRequestAnswer } from '../../messages/credit/request';
import { newMessageId } from '../../messages/gateway/message';
import { ALREADY_DONE, changePools } from '../ledger/change-pools';
import type { Ledger } from '../ledger/ledger';
import type { Preview } from '../ledger/preview';
import { takeTurn } from '../ledger/take-turn';
import type { Transaction } from '../ledger/transaction';
import { type CreditBook, withCreditBook } from './credit-book';
import { allotOvernight, creditOfNextDay, lendOvernight } from './marginal-lending';
import { draftPayment, releasePayment, repaymentLeg } from './payments';

export interface NewRequest {
  kind: RequestKind;
  reference: string;
  amount: Decimal | null;
  operation?: string;
  settlementDate?: IsoDate | undefined;
}

/** Stores a request, and starts its workflow, which checks it. */
export async function requestCredit(
  tx: Transaction,
  from: { actor: Actor; messageId: string | null },
  pool: Pool,
  asked: NewRequest,
): Promise<CreditRequest> {
  const { kind, reference, amount, operation = null, settlementDate = null } = asked;
  const isInContingency = kind === 'contingency-lending';
  const request = Object.assign(new CreditRequest(), {
    id: idOf('REQ', await tx.db.session.nextArrival()),
    kind,
    pool: pool.id,
    counterparty: pool.counterparty,
    reference,
    sender: from.actor.party,
    messageId: from.messageId,
    receivedOn: tx.time.businessDate,
    settlementDate: settlementDate === tx.time.businessDate ? null : settlementDate,
    contingency: isInContingency
      ? ((await tx.db.contingencies.findOneBy({ closedAt: IsNull() }))?.id ?? null)
      : null,
    isLate:
      !isInContingency &&
      isPast(tx.time, kind === 'marginal-lending' ? 'marginal-lending-cut-off' : 'operations-cut-off'),
    amount,
    operation,
    status: 'received',
    reasons: [],
    payment: null,
    turn: 0,
  });
  await tx.db.creditRequests.insertMarkingRepeat(request);
  tx.record({
    party: pool.counterparty,
    action: 'credit-request.received',
    subject: request.id,
    details: { kind, reference, amount, operation },
  });
  tx.wake(request.process(), 'requested');
  return request;
}

const ANSWERS = {
  'future-dated': { status: 'accepted', outcome: undefined },
  'awaiting-decision': { status: 'accepted', outcome: undefined },
  lent: { status: 'completed', outcome: 'done' },
  instructed: { status: 'accepted', outcome: undefined },
  settled: { status: 'completed', outcome: 'done' },
  rejected: { status: 'rejected', outcome: 'refused' },
} as const;

export function answerRequest(
  { tx, pools }: Ledger,
  request: CreditRequest,
  status: keyof typeof ANSWERS,
  refusals: Refusal[] = [],
): void {
  const { id: subject, counterparty, sender, reference, messageId } = request;
  const reasons = refusals.map(ruleReasonFor);
  Object.assign(request, { status, reasons });
  tx.record({ party: counterparty, action: `credit-request.${status}`, subject, details: { reasons } });
  for (const to of unique([sender, counterparty])) {
    const id = newMessageId();
    const reply = to === sender && { inReplyTo: messageId, outcome: ANSWERS[status].outcome };
    tx.send(
      { to, ncb: pools[0]?.ncb ?? null, id, ...reply },
      writeRequestAnswer(id, { reference, status: ANSWERS[status].status, reasons }),
    );
  }
}

/** Returns the payment that it has released, an operation for the next day, or every broken rule. */
type Decision = (book: CreditBook, pool: Pool, request: CreditRequest) => Payment | Operation | Refusal[];

const decideMarginalLending: Decision = (book, pool, request) => {
  const date = request.settlementDate;
  const { maturing, starting } =
    date === null ? { maturing: ZERO, starting: ZERO } : creditOfNextDay(book, pool);
  const room = roomForCredit(pool, pool.figures());
  const facts = {
    usage: pool.usage,
    isBlocked: book.isBlocked(pool),
    rateIsKnown: book.rates.on('marginalLending', book.today) !== undefined,
    room: room.plus(maturing).minus(starting),
  };
  const refusals = [...checkMarginalLending(request, facts)];
  if (date !== null) refusals.push(...checkLendingDate(date, book.today, maturing));
  if (refusals.length > 0) return refusals;
  const loan = {
    reference: request.id,
    type: 'marginal-lending',
    amount: required(request.amount, 'The amount'),
  } as const;
  return date === null
    ? lendOvernight(book, pool, { ...loan, date: book.today })
    : allotOvernight(book, pool, { ...loan, date });
};

const decideEarlyRepayment: Decision = (book, pool, request) => {
  const operation = book.operation(pool, request.operation);
  const refusals = [...checkEarlyRepayment(request, operation)];
  if (pool.realisation === 'open')
    refusals.push(refusal(CREDIT_RULES.notBlocked, 'The pool is being realised'));
  if (!operation || refusals.length > 0) return refusals;
  const payment = draftPayment(book, pool, 'early-repayment', [
    repaymentLeg(book, operation, request.amount ?? undefined),
  ]);
  releasePayment(book, payment);
  return payment;
};

const DECISIONS = { 'marginal-lending': decideMarginalLending, 'early-repayment': decideEarlyRepayment };

function costOfLoan({ rates, today }: CreditBook, { amount, settlementDate }: CreditRequest): string {
  const from = settlementDate ?? today;
  const to = nextBusinessDay(from);
  const interest = interestFrom(
    required(amount, 'The amount').times(rates.overNights('marginalLending', from, to)),
  );
  return `At ${rates.on('marginalLending', from)?.toFixed() ?? '0'}% a year it costs EUR ${inEuros(interest)}, which is debited with it on ${to}.`;
}

/** The real checks, and the pool as if CLM had paid. Only for a transaction that will be rolled back. */
export async function previewRequest(
  tx: Transaction,
  request: CreditRequest,
  kind: keyof typeof DECISIONS,
): Promise<Preview | undefined> {
  const preview = await changePools(tx, { key: randomUUID(), pools: [request.pool] }, (ledger) =>
    withCreditBook(ledger, (book): Preview => {
      const pool = ledger.pool(request.pool);
      const decided = DECISIONS[kind](book, pool, request);
      if (Array.isArray(decided)) return { refusals: decided.map(ruleReasonFor), notes: [], figures: null };
      const notes = kind === 'marginal-lending' ? [costOfLoan(book, request)] : [];
      if (!('legs' in decided))
        return {
          refusals: [],
          notes: [
            `It is netted with what matures on ${decided.settlementDate}, and checked again then`,
            ...notes,
          ],
          figures: pool.figures(),
        };
      return { refusals: [], notes, figures: figuresAfterPayment(pool, decided.legs, decided.committed) };
    }),
  );
  return preview === ALREADY_DONE ? undefined : preview;
}

type RequestStep = (tx: Transaction, id: string, turn: number) => Promise<Progress<RequestStatus>>;

export function requestStep(work: (ledger: Ledger, request: CreditRequest) => Promise<void>): RequestStep {
  return (tx, id, turn) =>
    takeTurn(
      tx,
      { entity: CreditRequest, id, turn, poolsOf: ({ pool }) => [pool] },
      async (ledger, record) => {
        await work(ledger, record);
        return { record, waits: true };
      },
    );
}

function checkAndPay(decide: Decision): RequestStep {
  return requestStep((ledger, request) =>
    withCreditBook(ledger, (book) => {
      // Overnight money for a day that has ended is of no use, whoever caused the delay.
      request.isLate ||= request.receivedOn < book.today;
      const decided = decide(book, ledger.pool(request.pool), request);
      if (Array.isArray(decided)) return answerRequest(ledger, request, 'rejected', decided);
      decided.owner = request.process();
      if (!('legs' in decided)) return answerRequest(ledger, request, 'future-dated');
      request.payment = decided.id;
      answerRequest(ledger, request, decided.status === 'settled' ? 'settled' : 'instructed');
    }),
  );
}

export const lendOrReject = checkAndPay(decideMarginalLending);
export const repayOrReject = checkAndPay(decideEarlyRepayment);

/** The evening's settlement has paid it, or has found that it no longer can. */
export const reportNextDayLending = requestStep(async (ledger, request) => {
  if (request.status !== 'future-dated') return;
  const { db } = ledger.tx;
  const { status } = await db.operations.getWhere({ pool: request.pool, reference: request.id });
  if (status === 'allotted') return;
  if (status !== 'failed') {
    answerRequest(ledger, request, 'settled');
    return;
  }
  const isRejected = await db.payments.hasRejected(request.pool, request.id);
  answerRequest(ledger, request, 'rejected', [
    isRejected
      ? refusal(CREDIT_RULES.paymentSettles, 'CLM has rejected the payment')
      : refusal(CREDIT_RULES.cover, 'On its date the pool did not cover it, or the counterparty was blocked'),
  ]);
});

export const reportPayment = requestStep(async (ledger, request) => {
  if (request.status !== 'instructed') return;
  const payment = await ledger.tx.db.payments.findOneByOrFail({
    id: required(request.payment, 'The payment'),
  });
  if (payment.status === 'settled') answerRequest(ledger, request, 'settled');
  if (payment.status !== 'rejected' && payment.status !== 'failed') return;
  const detail =
    payment.status === 'failed'
      ? `The payment was not sent to CLM. ${payment.reasons.map(({ text }) => text).join('. ')}`
      : `CLM has rejected the payment: ${payment.reasons.map(({ code }) => code).join(', ')}`;
  answerRequest(ledger, request, 'rejected', [refusal(CREDIT_RULES.paymentSettles, detail)]);
});
