import { z } from 'zod';
import { previewContingencyLending } from '../../activities/credit/contingency';
import { type NewRequest, previewRequest, requestCredit } from '../../activities/credit/requests';
import { decideToSettleInPart } from '../../activities/credit/waiting-payments';
import { REQUEST_KINDS, REQUEST_STATUSES } from '../../domain/credit/checks';
import { CreditRequest } from '../../entities';
import { workflowIdOf } from '../../temporal-config/workflow-ids';
import { findPage, given, pageOf, paging } from '../lists';
import { previewSchema, viewPreview } from '../pools/preview';
import { changePool } from '../pools/settings';
import { poolInPath } from '../pools/view';
import { notFound, Problem } from '../problem';
import { type Call, route } from '../route';
import { byId, date, euro, euroOrNull, euroText, id, reasons } from '../schemas';
import { paymentSchema, viewPayment } from './reading';

const requestSchema = z.object({
  id: z.string(),
  kind: z.enum(REQUEST_KINDS),
  reference: z.string(),
  amount: euroText.nullable(),
  operation: z.string().nullable(),
  settlementDate: z
    .string()
    .nullable()
    .describe('Of marginal lending that is not for the day of the request'),
  status: z.enum(REQUEST_STATUSES),
  reasons,
  workflowId: z.string(),
});

export type CreditRequestView = z.output<typeof requestSchema>;

function viewRequest(request: CreditRequest): CreditRequestView {
  const { kind, reference, operation, status } = request;
  const workflowId = workflowIdOf(request.process());
  return {
    id: request.id,
    kind,
    reference,
    amount: euroOrNull(request.amount),
    operation,
    settlementDate: request.settlementDate,
    status,
    reasons: request.reasons,
    workflowId,
  };
}

const answerSchema = requestSchema.extend({ preview: previewSchema.optional() });

async function ask(call: Call<{ id: string }>, asked: NewRequest): Promise<z.output<typeof answerSchema>> {
  const pool = await poolInPath(call, 'change');
  return call.transact(async (tx) => {
    const request = await requestCredit(tx, { actor: call.actor, messageId: null }, pool, asked);
    return {
      ...viewRequest(request),
      preview: call.isTrial
        ? viewPreview(
            await (asked.kind === 'contingency-lending'
              ? previewContingencyLending(tx, request)
              : previewRequest(tx, request, asked.kind)),
          )
        : undefined,
    };
  });
}

const ASKING = {
  method: 'post',
  access: 'credit:manage',
  params: byId,
  status: 202,
  answer: answerSchema,
} as const;

const postMarginalLending = route({
  ...ASKING,
  path: '/api/v1/pools/{id}/marginal-lending',
  summary: 'Ask for overnight credit. It is checked afterwards, and its status shows the result',
  body: z.strictObject({
    reference: id,
    amount: euro,
    settlementDate: date
      .optional()
      .describe('Today by default, or the next business day where credit matures then'),
  }),
  handle: (call) => ask(call, { kind: 'marginal-lending', ...call.body }),
});

const postContingencyLending = route({
  ...ASKING,
  path: '/api/v1/pools/{id}/contingency-lending',
  summary:
    'Borrow without interest while CLM is out, against a contingency pool or what is frozen for the purpose contingency',
  body: z.strictObject({ reference: id, amount: euro }),
  handle: (call) => ask(call, { kind: 'contingency-lending', ...call.body }),
});

const postEarlyRepayment = route({
  ...ASKING,
  path: '/api/v1/pools/{id}/early-repayments',
  summary: 'Repay an operation today: all of it, or the amount given',
  body: z.strictObject({ reference: id, operation: id, amount: euro.optional() }),
  handle: (call) => ask(call, { kind: 'early-repayment', amount: null, ...call.body }),
});

const listRequests = route({
  method: 'get',
  path: '/api/v1/pools/{id}/credit-requests',
  summary: 'Requests for marginal lending, contingency lending and early repayment, newest first',
  access: 'pools:read',
  params: byId,
  query: paging.extend({ reference: id.optional() }),
  answer: pageOf(requestSchema),
  async handle(call) {
    const where = { pool: (await poolInPath(call)).id, ...given({ reference: call.query.reference }) };
    return findPage(
      call.db.creditRequests,
      { ...call.query, where, order: { id: 'DESC' }, searchIn: ['reference'] },
      viewRequest,
    );
  },
});

const postPartialSettlement = route({
  method: 'post',
  path: '/api/v1/pools/{id}/payments/{payment}/partial-settlement',
  summary: 'Decide to settle the covered part of a payment that waits for cover. The rest fails',
  access: 'operations:manage',
  params: byId.extend({ payment: id }),
  status: 202,
  answer: paymentSchema,
  async handle(call) {
    const { id: pool } = await poolInPath(call, 'change');
    const payment =
      (await call.db.payments.findOneBy({ id: call.params.payment, pool })) ??
      notFound(`payment ${call.params.payment}`);
    await changePool(call, async (ledger) => {
      if (!(await decideToSettleInPart(ledger, payment.id)))
        throw new Problem(409, `Payment ${payment.id} does not wait for cover`);
    });
    return viewPayment(payment);
  },
});

export const CREDIT_REQUEST_ROUTES = [
  postMarginalLending,
  postContingencyLending,
  postEarlyRepayment,
  listRequests,
  postPartialSettlement,
];
