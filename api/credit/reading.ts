import { z } from 'zod';
import { OPERATION_STATUSES, OPERATION_TYPES } from '../../domain/credit/operations';
import { LEG_BOOKS, PAYMENT_PURPOSES, PAYMENT_STATUSES } from '../../domain/credit/payments';
import { formatEuro } from '../../domain/money';
import { Operation, Payment } from '../../entities';
import { workflowIdOf } from '../../temporal-config/workflow-ids';
import { findPage, given, pageOf, paging } from '../lists';
import { poolInPath } from '../pools/view';
import { route } from '../route';
import { byId, decimalText, euroText, reasons } from '../schemas';

const operationSchema = z.object({
  reference: z.string(),
  type: z.enum(OPERATION_TYPES),
  status: z.enum(OPERATION_STATUSES),
  currency: z.string(),
  allotted: decimalText,
  rate: decimalText.nullable().describe('Percent a year. Null follows the key rate'),
  spread: decimalText,
  settlementDate: z.string(),
  maturityDate: z.string(),
  principal: decimalText.describe('What is outstanding'),
  accrued: decimalText,
  interestPaid: decimalText,
  value: euroText.describe('Principal and accrued interest, in euro'),
});

export type OperationView = z.output<typeof operationSchema>;

function viewOperation(operation: Operation): OperationView {
  const { reference, type, status, currency, settlementDate, maturityDate } = operation;
  return {
    reference,
    type,
    status,
    currency,
    allotted: operation.allotted.toFixed(2),
    rate: operation.rate?.toFixed() ?? null,
    spread: operation.spread.toFixed(),
    settlementDate,
    maturityDate,
    principal: operation.principal.toFixed(2),
    accrued: operation.accrued.toFixed(2),
    interestPaid: operation.interestPaid.toFixed(2),
    value: formatEuro(operation.value),
  };
}

export const paymentSchema = z.object({
  id: z.string(),
  purpose: z.enum(PAYMENT_PURPOSES),
  businessDate: z.string(),
  status: z.enum(PAYMENT_STATUSES),
  amount: euroText.describe("Positive for a credit to the counterparty's cash account"),
  legs: z
    .array(
      z.object({
        book: z.enum(LEG_BOOKS),
        operation: z.string().nullable(),
        principal: decimalText,
        interest: decimalText,
      }),
    )
    .describe("What it nets, as changes to the pool's books"),
  reasons,
  workflowId: z
    .string()
    .nullable()
    .describe("Null for a day's ordinary payment, which has no workflow of its own"),
});

export type PaymentView = z.output<typeof paymentSchema>;

export function viewPayment(payment: Payment): PaymentView {
  const { id, purpose, businessDate, status } = payment;
  const legs = payment.legs.map(({ book, operation, principal, interest }) => ({
    book,
    operation,
    principal: principal.toFixed(2),
    interest: interest.toFixed(2),
  }));
  return {
    id,
    purpose,
    businessDate,
    status,
    amount: formatEuro(payment.amount),
    legs,
    reasons: payment.reasons,
    workflowId: payment.owner && workflowIdOf(payment.owner),
  };
}

const listOperations = route({
  method: 'get',
  path: '/api/v1/pools/{id}/operations',
  summary: "A pool's open market operations, deposits and marginal lending, latest first",
  access: 'pools:read',
  params: byId,
  query: paging.extend({ status: z.enum(OPERATION_STATUSES).optional() }),
  answer: pageOf(operationSchema),
  async handle(call) {
    const where = { pool: (await poolInPath(call)).id, ...given({ status: call.query.status }) };
    return findPage(
      call.db.operations,
      {
        ...call.query,
        where,
        order: { settlementDate: 'DESC', reference: 'ASC' },
        searchIn: ['reference', 'type'],
      },
      viewOperation,
    );
  },
});

const listPayments = route({
  method: 'get',
  path: '/api/v1/pools/{id}/payments',
  summary: "A pool's payments, newest first",
  access: 'pools:read',
  params: byId,
  query: paging.extend({ status: z.enum(PAYMENT_STATUSES).optional() }),
  answer: pageOf(paymentSchema),
  async handle(call) {
    const where = { pool: (await poolInPath(call)).id, ...given({ status: call.query.status }) };
    return findPage(
      call.db.payments,
      { ...call.query, where, order: { arrival: 'DESC' }, searchIn: ['id', 'purpose'] },
      viewPayment,
    );
  },
});

export const CREDIT_READING_ROUTES = [listOperations, listPayments];
