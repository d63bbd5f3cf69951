import { randomUUID } from 'node:crypto';
import { IsNull } from 'typeorm';
import { ECMS_BIC } from '../../domain/access/parties';
import { required } from '../../domain/collections';
import { checkContingencyLending, FOR_CONTINGENCY, type RequestStatus } from '../../domain/credit/checks';
import { roomForCredit } from '../../domain/credit/payments';
import { Decimal, inEuros, ZERO } from '../../domain/money';
import { expectedLine, isLineCovered } from '../../domain/pools/credit-line';
import { CREDIT_RULES, refusal, type Refusal, ruleReasonFor } from '../../domain/rules';
import { idOf } from '../../entities/bulk';
import { Contingency } from '../../entities/credit/contingency';
import { CreditRequest } from '../../entities/credit/credit-request';
import { CreditFreezing } from '../../entities/pools/credit-freezing';
import { Pool } from '../../entities/pools/pool';
import type { ContingencyBalance } from '../../messages/credit/contingency';
import { expectContingencyBalance, noteContingencyBalance, tellOfContingencyLoan } from '../connectors/clm';
import { ALREADY_DONE, changePools } from '../ledger/change-pools';
import { lapseTask } from '../ledger/decisions';
import type { Preview } from '../ledger/preview';
import { type Inbound, refuseUnknownSubject } from '../ledger/receiver';
import { Transaction } from '../ledger/transaction';
import { payDebt } from './collection';
import { CreditBook, withCreditBook } from './credit-book';
import { findDebt, owe } from './debts';
import { answerRequest, requestStep } from './requests';
// Lending while CLM is out. The loan is a debt that uses cover at once, and falls due when CLM is back.

const UNCONFIRMED_LINE = 'contingency-lending';

/** Lending shares this lock, so that no loan comes behind the end. */
const LOCK = 'contingency';

export async function declareContingency(tx: Transaction, reason: string): Promise<Contingency | undefined> {
  const contingency = {
    id: idOf('CON', await tx.db.session.nextArrival()),
    openedAt: tx.time.now,
    closedAt: null,
    reason,
  };
  if ((await tx.db.contingencies.write([contingency], 'skip')) === 0) return undefined;
  tx.record({
    party: ECMS_BIC,
    action: 'contingency.declared',
    subject: contingency.id,
    details: { reason },
  });
  return contingency;
}

/** False unless it was open. */
export async function endContingency(tx: Transaction, id: string): Promise<boolean> {
  const { db } = tx;
  await db.session.lock(LOCK);
  if (!(await db.contingencies.update({ id, closedAt: IsNull() }, { closedAt: tx.time.now })).affected)
    return false;
  tx.record({ party: ECMS_BIC, action: 'contingency.ended', subject: id });
  for (const loan of await db.creditRequests.listWhere({
    contingency: id,
    status: ['awaiting-decision', 'lent'],
  }))
    tx.wake(loan.process(), 'clmIsBack');
  return true;
}

const isOpen = ({ db }: Transaction, { contingency }: CreditRequest): Promise<boolean> =>
  db.contingencies.existsBy({ id: contingency ?? '', closedAt: IsNull() });

/** A contingency pool's free value, and in any pool what is frozen for this. Other free value stands behind CLM's line. */
function roomIn(pool: Pool, frozen: Decimal): Decimal {
  const figures = pool.figures();
  const room = roomForCredit(pool, { ...figures, free: figures.free.plus(frozen) });
  return Decimal.max(ZERO, pool.usage === 'contingency' ? room : Decimal.min(room, frozen));
}

async function examine(
  book: CreditBook,
  pool: Pool,
  request: CreditRequest,
): Promise<{ refusals: Refusal[]; freezing: CreditFreezing | undefined }> {
  const { tx } = book.ledger;
  const freezing = await tx.db.creditFreezings.firstWhere({ pool: pool.id, purpose: FOR_CONTINGENCY });
  const facts = {
    isDeclared: await isOpen(tx, request),
    isBlocked: book.isBlocked(pool),
    usage: pool.usage,
    room: roomIn(pool, freezing?.amount ?? ZERO),
  };
  return { refusals: [...checkContingencyLending(request, facts)], freezing };
}

/** What was frozen for it becomes its cover, and is free once it is repaid. */
async function lend(
  book: CreditBook,
  pool: Pool,
  request: CreditRequest,
  freezing: CreditFreezing | undefined,
): Promise<void> {
  const { ledger } = book;
  const amount = required(request.amount, 'The amount');
  if (freezing) {
    const left = Decimal.max(ZERO, freezing.amount.minus(amount));
    const where = { pool: pool.id, purpose: FOR_CONTINGENCY };
    ledger.changeTotal({ pool: pool.id, book: 'frozen', by: left.minus(freezing.amount) });
    await (left.isZero()
      ? ledger.tx.db.creditFreezings.delete(where)
      : ledger.tx.db.creditFreezings.update(where, { amount: left }));
  }
  owe(book, pool, { kind: 'contingency', reference: request.id, amount }).workflowKey = request.workflowKey;
  tellOfContingencyLoan(ledger.tx, pool, { loan: request.id, counterparty: pool.counterparty, amount });
}

const doubtAbout = (pool: Pool): string | undefined =>
  isLineCovered(pool)
    ? undefined
    : `CLM still holds a credit line of ${inEuros(Decimal.max(pool.realLine, expectedLine(pool)))} against the same value, and the counterparty may have used it`;

async function decide(book: CreditBook, request: CreditRequest): Promise<void> {
  const { ledger } = book;
  const { tx } = ledger;
  const { id: subject, counterparty, amount } = request;
  const pool = ledger.pool(request.pool);
  const { refusals, freezing } = await examine(book, pool, request);
  const asked = await tx.db.alerts.findOneBy({ subject, kind: UNCONFIRMED_LINE });
  if (asked?.decidedBy)
    tx.decisions.push({ verdict: asked.status, user: asked.decidedBy, reason: asked.note });
  if (asked?.status === 'rejected')
    refusals.push(refusal(CREDIT_RULES.ncbApproves, `The NCB has rejected it: ${asked.note ?? ''}`));
  const doubt = asked?.status === 'approved' ? undefined : doubtAbout(pool);

  if (refusals.length === 0 && doubt !== undefined) {
    if (asked) return;
    const text = `${counterparty} asks for ${inEuros(amount ?? ZERO)} in contingency, against value that is frozen. ${doubt}.`;
    tx.alert({
      counterparty,
      kind: UNCONFIRMED_LINE,
      subject,
      pool: pool.id,
      text,
      amount,
      process: request.process(),
    });
    answerRequest(ledger, request, 'awaiting-decision');
    return;
  }
  await lapseTask(tx, subject);
  if (refusals.length === 0) await lend(book, pool, request, freezing);
  answerRequest(ledger, request, refusals.length === 0 ? 'lent' : 'rejected', refusals);
}

/** The real checks, and the pool as it would be. Only for a transaction that will be rolled back. */
export async function previewContingencyLending(
  tx: Transaction,
  request: CreditRequest,
): Promise<Preview | undefined> {
  const preview = await changePools(tx, { key: randomUUID(), pools: [request.pool] }, (ledger) =>
    withCreditBook(ledger, async (book): Promise<Preview> => {
      const pool = ledger.pool(request.pool);
      const { refusals, freezing } = await examine(book, pool, request);
      if (refusals.length > 0) return { refusals: refusals.map(ruleReasonFor), notes: [], figures: null };
      const doubt = doubtAbout(pool);
      await lend(book, pool, request, freezing);
      return {
        refusals: [],
        notes: doubt === undefined ? [] : [`The NCB decides on it. ${doubt}`],
        figures: pool.figures(),
      };
    }),
  );
  return preview === ALREADY_DONE ? undefined : preview;
}

export const lendInContingency = requestStep(async (ledger, request) => {
  if (request.status !== 'received' && request.status !== 'awaiting-decision') return;
  await ledger.tx.db.session.lock(LOCK, 'share');
  await withCreditBook(ledger, (book) => decide(book, request));
});

/** Until CLM has put the loan on the cash account, a debit would take the counterparty's own money. */
export const repayOnceClmIsBack = requestStep((ledger, request) =>
  withCreditBook(ledger, async (book) => {
    if (request.status !== 'lent' && request.status !== 'repaying') return;
    const { tx } = ledger;
    const pool = ledger.pool(request.pool);
    const debt = findDebt(book, pool, 'contingency', request.id);
    const become = (status: RequestStatus): void => {
      request.status = status;
      tx.record({ party: request.counterparty, action: `credit-request.${status}`, subject: request.id });
    };
    if (!debt) {
      noteContingencyBalance(tx, request.id);
      return become('repaid');
    }
    if (!debt.isDeferred || (await isOpen(tx, request))) return;
    if (!request.isCarriedOver) return expectContingencyBalance(tx, pool, request.id);
    debt.isDeferred = false;
    payDebt(book, pool, debt);
    become('repaying');
  }),
);

export async function receiveContingencyBalance(
  tx: Transaction,
  { inboxId }: Inbound,
  { loan: id, amount }: ContingencyBalance,
): Promise<void> {
  const loan = await tx.db.creditRequests.firstWhere({
    id,
    kind: 'contingency-lending',
    status: ['lent', 'repaying', 'repaid'],
  });
  if (!loan?.amount?.eq(amount))
    refuseUnknownSubject(`No contingency loan of ${inEuros(amount)} has the id ${id}`);
  await changePools(tx, { key: `message/${inboxId}`, pools: [loan.pool] }, () =>
    tx.db.creditRequests.update({ id }, { isCarriedOver: true }),
  );
  noteContingencyBalance(tx, id);
  tx.wake(loan.process(), 'clmIsBack');
}
