import { Any } from 'typeorm';
import { grantOf } from '../../domain/access/roles';
import type { Actor } from '../../domain/access/scope';
import { indexBy } from '../../domain/collections';
import { isIsoDate } from '../../domain/dates';
import { hasBegun } from '../../domain/day/business-time';
import { MESSAGE_RULES, POOL_RULES, refusal, ruleReasonFor, type Refusal } from '../../domain/rules';
import { CreditLineOrder, Operation, Payment, Pool } from '../../entities';
import { readPaymentAnswers } from '../../messages/credit/payment-status';
import {
  readOverdraft,
  readPoolRequest,
  writeRequestAnswer,
  type PoolRequest,
} from '../../messages/credit/request';
import { FaultyMessage } from '../../messages/fault';
import { newMessageId } from '../../messages/gateway/message';
import { findPool } from '../access/scope';
import { refuseUnknownSubject, type Inbound, type Receiver } from '../gateway/receiver';
import { ALREADY_DONE, changePools } from '../pools/change-pools';
import { recordAnswer } from '../pools/credit-line-orders';
import type { Ledger } from '../pools/ledger';
import { setCreditFreezing, setLimits, setMaximumCreditLine } from '../pools/settings';
import type { Transaction } from '../transaction';
import { endEveningIfAnswered } from './cash-collateral';
import { withCreditBook, type CreditBook } from './credit-book';
import { lendOvernight } from './marginal-lending';
import { rejectPayment, repaymentLeg, settlePayment } from './payments';
import { requestCredit } from './requests';
import { pay } from './settlement';
import { reconcileCreditLines } from '../back-office/reconciliation';
import { openProprietary } from '../../messages/pools/proprietary';

function refuseBody({ actor }: Inbound): never {
  throw new FaultyMessage({
    rule: MESSAGE_RULES.permitted,
    cause: `User ${actor.user} may not send this body of camt.998`,
  });
}

type Setting = Exclude<PoolRequest, { kind: 'marginal-lending' | 'early-repayment' }>;

async function applySetting(ledger: Ledger, actor: Actor, setting: Setting): Promise<Refusal | undefined> {
  if (setting.kind === 'credit-freezing') return setCreditFreezing(ledger, actor, setting);
  if (setting.kind === 'maximum-credit-line') {
    setMaximumCreditLine(ledger, actor, setting.pool, setting.amount);
    return undefined;
  }
  if (grantOf(actor.roles, 'limits:set') !== 'two-eyes')
    return refusal(POOL_RULES.mayChange, `User ${actor.user} may not set limits`);
  setLimits(ledger, setting.pool, {
    relativeLimitPercent: setting.relativeLimitPercent,
    absoluteLimit: setting.absoluteLimit,
  });
  return undefined;
}

/** A request that moves money gets a workflow. A setting is one short change, and is applied as it is stored. */
async function receivePoolRequest(tx: Transaction, inbound: Inbound): Promise<void> {
  const { actor, header, inboxId } = inbound;
  const request = readPoolRequest(inbound.document) ?? refuseBody(inbound);
  const pool = await findPool(tx.manager, actor, request.pool, 'change');
  const answer = (refused: Refusal | undefined): void => {
    const [id, reasons] = [newMessageId(), refused ? [ruleReasonFor(refused)] : []];
    const draft = writeRequestAnswer(id, {
      reference: request.reference,
      status: refused ? 'rejected' : 'completed',
      reasons,
    });
    tx.send(
      { to: actor.party, ncb: actor.ncb, id, inReplyTo: header.id, outcome: refused ? 'refused' : 'done' },
      draft,
    );
  };

  if (!pool) {
    answer(refusal(POOL_RULES.ownPool, `The sender has no pool ${request.pool}`));
    return;
  }
  if (request.kind === 'marginal-lending' || request.kind === 'early-repayment') {
    await requestCredit(tx, { actor, messageId: header.id }, pool, request);
    return;
  }
  const refused = await changePools(tx, { key: `message/${inboxId}`, pools: [pool.id] }, (ledger) =>
    applySetting(ledger, actor, request),
  );
  if (refused !== ALREADY_DONE) answer(refused);
}

/** The bank owes the money already, so it is lent even without cover or during a margin call. */
async function receiveOverdraft(tx: Transaction, inbound: Inbound): Promise<void> {
  const { counterparty, businessDate: date, amount } = readOverdraft(inbound.document) ?? refuseBody(inbound);
  const pool = await tx.manager.findOneBy(Pool, { counterparty, feedsCreditLine: true });
  if (!pool) refuseUnknownSubject(`${counterparty} has no pool that feeds a credit line`);
  if (!isIsoDate(date) || date > tx.time.businessDate)
    refuseUnknownSubject(`The business date ${date} has not begun`);

  const reference = `OVERDRAFT-${date}`;
  await changePools(tx, { key: `message/${inbound.inboxId}`, pools: [pool.id] }, async (ledger) => {
    if (amount.isZero() || (await tx.manager.existsBy(Operation, { counterparty, reference }))) return;
    const loan = { reference, type: 'automatic-marginal-lending', amount, date } as const;
    await withCreditBook(ledger, (book) => lendOvernight(book, ledger.pool(pool.id), loan));
  });
}

/** An overdraft that CLM reports late may have missed the settlement that would have repaid it. */
function repayIfOverdue(book: CreditBook, loan: Payment): void {
  const pool = book.ledger.pool(loan.pool);
  const operation = book.operation(pool, loan.legs[0]?.operation ?? null);
  if (
    operation?.status !== 'outstanding' ||
    operation.maturityDate > book.today ||
    !hasBegun(book.ledger.tx.time, 'settlement')
  )
    return;
  pay(book, pool, 'marginal-lending-repayment', [repaymentLeg(book, operation)]);
}

/** The books and the credit line change together, as they have in CLM. */
async function receivePaymentAnswers(tx: Transaction, { document, inboxId }: Inbound): Promise<void> {
  const answers = readPaymentAnswers(document);
  const known = indexBy(
    await tx.manager.findBy(Payment, { id: Any(answers.map(({ payment }) => payment)) }),
    ({ id }) => id,
  );
  const pools = answers.map(
    ({ payment }) => known.get(payment)?.pool ?? refuseUnknownSubject(`No payment has the id ${payment}`),
  );

  await changePools(tx, { key: `message/${inboxId}`, pools }, (ledger) =>
    withCreditBook(ledger, async (book) => {
      for (const { payment: id, status, reasons } of answers) {
        const payment = book.payments.all().find((each) => each.id === id && each.status === 'sent');
        if (!payment || status === 'pending') continue;
        const order = await tx.manager.findOneByOrFail(CreditLineOrder, { id });
        recordAnswer(tx, ledger.pool(payment.pool), order, status === 'settled' ? 'confirmed' : 'void');
        if (status === 'settled') settlePayment(book, payment);
        else rejectPayment(book, payment, reasons);
        if (payment.purpose === 'marginal-lending') repayIfOverdue(book, payment);
      }
      for (const pool of ledger.pools) if (pool.isSettling) endEveningIfAnswered(book, pool);
    }),
  );
}

function receiveEndOfDay(tx: Transaction, inbound: Inbound): Promise<void> {
  const { body } = openProprietary(inbound.document);
  return body.name === 'CdtLineStmt' ? reconcileCreditLines(tx, body) : receiveOverdraft(tx, inbound);
}

export const CREDIT_RECEIVERS: Receiver[] = [
  { family: 'camt.998', privilege: 'credit:manage', receive: receivePoolRequest },
  { family: 'camt.998', privilege: 'clm:report', receive: receiveEndOfDay },
  { family: 'pacs.002', privilege: 'clm:report', receive: receivePaymentAnswers },
];
