import { z } from 'zod';
import { withCreditBook } from '../../activities/credit/credit-book';
import {
  type DebtDecision,
  decideOnDebt,
  settleOutside,
  tryAgain,
} from '../../activities/credit/debt-decisions';
import { DEBT_KINDS, DEBT_STATUSES, OUTSIDE_OUTCOMES, usesCover } from '../../domain/credit/debts';
import { formatEuro } from '../../domain/money';
import { Debt } from '../../entities';
import { findPage, given, pageOf, paging } from '../lists';
import { inPool } from '../pools/settings';
import { poolInPath } from '../pools/view';
import { notFound, refuse } from '../problem';
import { type Call, route } from '../route';
import { byId, euroText, id, text } from '../schemas';

const debtSchema = z.object({
  id: z.string(),
  kind: z.enum(DEBT_KINDS),
  reference: z.string(),
  arisenOn: z.string(),
  amount: euroText.describe('As it arose. Positive when the counterparty owes it'),
  outstanding: euroText,
  usesCover: z.boolean().describe("It adds to the pool's credit. A repayment is part of that already"),
  status: z.enum(DEBT_STATUSES),
  payment: z.string().nullable().describe('The payment that is under way'),
  rejection: z.string().nullable(),
  closedOn: z.string().nullable(),
});
export type DebtView = z.output<typeof debtSchema>;

function viewDebt(debt: Debt): DebtView {
  const { kind, reference, arisenOn, status, payment, rejection, closedOn } = debt;
  const amounts = {
    amount: formatEuro(debt.amount),
    outstanding: formatEuro(debt.outstanding),
    usesCover: usesCover(debt),
  };
  return { id: debt.id, kind, reference, arisenOn, ...amounts, status, payment, rejection, closedOn };
}

const listDebts = route({
  method: 'get',
  path: '/api/v1/pools/{id}/debts',
  summary: 'What is owed either way, and what has been, newest first',
  access: 'pools:read',
  params: byId,
  query: paging.extend({ status: z.enum(DEBT_STATUSES).optional() }),
  answer: pageOf(debtSchema),
  async handle(call) {
    const where = { pool: (await poolInPath(call)).id, ...given({ status: call.query.status }) };
    return findPage(
      call.db.debts,
      { ...call.query, where, order: { arrival: 'DESC' }, searchIn: ['id', 'kind', 'reference'] },
      viewDebt,
    );
  },
});

function decide(call: Call<{ id: string; debt: string }>, decision: DebtDecision): Promise<DebtView> {
  return inPool(call, async (ledger, pool) => {
    const where = { id: call.params.debt, pool: pool.id };
    if (!(await ledger.tx.db.debts.existsBy(where))) notFound(`debt ${where.id}`);
    const refusal = await withCreditBook(ledger, (book) => decideOnDebt(book, pool, where.id, decision));
    return refusal ? refuse(refusal) : viewDebt(await ledger.tx.db.debts.findOneByOrFail(where));
  });
}

const DECIDING = {
  method: 'post',
  access: 'operations:manage',
  params: byId.extend({ debt: id }),
  answer: debtSchema,
} as const;

const postRetry = route({
  ...DECIDING,
  path: '/api/v1/pools/{id}/debts/{debt}/retry',
  summary: 'Try the payment of a debt again now',
  status: 202,
  handle: (call) => decide(call, tryAgain),
});

const postSettlement = route({
  ...DECIDING,
  path: '/api/v1/pools/{id}/debts/{debt}/settlement',
  summary:
    'Record that a debt was paid elsewhere, or is written off. This also confirms a repayment in foreign currency',
  body: z.strictObject({ outcome: z.enum(OUTSIDE_OUTCOMES), reason: text(500) }),
  handle: (call) => decide(call, settleOutside(call.body.outcome, call.body.reason)),
});

export const DEBT_ROUTES = [listDebts, postRetry, postSettlement];
