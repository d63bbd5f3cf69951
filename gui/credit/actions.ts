import type { FreezingView, OperationView, PaymentView, PoolView } from '../../api/types';
import { type Action, newReference, textOf } from '../forms/types';
import { path } from '../server';

export const borrowOvernight = (pool: string): Action => ({
  title: 'Marginal lending',
  needs: 'credit:manage',
  intro: 'Overnight, at the marginal lending rate, all or nothing.',
  pool,
  fields: [
    { name: 'amount', label: 'Amount, EUR', kind: 'amount' },
    { name: 'reference', label: 'Reference', initial: newReference() },
    {
      name: 'settlementDate',
      label: 'For',
      kind: 'date',
      optional: true,
      hint: 'Today, or the next business day if credit matures then',
    },
  ],
  request: (body) => ({ path: path`/pools/${pool}/marginal-lending`, body }),
  leadsTo: () => path`/pools/${pool}/requests`,
});

export const repayEarly = (pool: string, { reference }: OperationView): Action => ({
  title: 'Repay early',
  needs: 'credit:manage',
  intro: `${reference} is repaid today, with the interest on the repaid part.`,
  pool,
  fields: [
    {
      name: 'amount',
      label: 'Amount, EUR',
      kind: 'amount',
      optional: true,
      hint: 'Leave it empty to repay all',
    },
    { name: 'reference', label: 'Reference', initial: newReference() },
  ],
  request: (values) => ({
    path: path`/pools/${pool}/early-repayments`,
    body: { ...values, operation: reference },
  }),
  leadsTo: () => path`/pools/${pool}/requests`,
});

export const settleInPart = (pool: string, { id }: PaymentView): Action => ({
  title: 'Settle the covered part',
  needs: 'operations:manage',
  intro: 'As much of the new credit settles as the pool covers. The rest fails.',
  fields: [],
  request: () => ({ path: path`/pools/${pool}/payments/${id}/partial-settlement` }),
});

export const freeze = (pool: string, existing?: FreezingView): Action => ({
  title: 'Credit freezing',
  needs: 'credit:manage',
  pool,
  fields: [
    { name: 'purpose', label: 'Purpose', initial: existing?.purpose },
    {
      name: 'amount',
      label: 'Amount, EUR',
      kind: 'amount',
      initial: existing?.amount,
      hint: 'The new total for this purpose. Zero releases it',
    },
  ],
  request: ({ purpose, amount }) => ({
    method: 'PUT',
    path: path`/pools/${pool}/credit-freezings/${textOf(purpose)}`,
    body: { amount },
  }),
});

export const capLine = ({ id, limits }: PoolView, isNcb: boolean): Action => ({
  title: 'Maximum credit line',
  needs: 'credit:manage',
  pool: id,
  fields: [
    {
      name: 'amount',
      label: 'Amount, EUR',
      kind: 'amount',
      optional: true,
      initial: isNcb ? limits.ncbMaximumLine : limits.counterpartyMaximumLine,
      hint: 'Leave it empty for no maximum',
    },
  ],
  request: ({ amount = null }) => ({
    method: 'PUT',
    path: path`/pools/${id}/maximum-credit-line`,
    body: { amount },
  }),
});

export const setLimits = ({ id, limits }: PoolView): Action => ({
  title: 'Limits',
  needs: 'limits:set',
  pool: id,
  fields: [
    {
      name: 'relativeLimitPercent',
      label: 'Relative limit, %',
      kind: 'percent',
      initial: limits.relativeLimitPercent,
    },
    {
      name: 'absoluteLimit',
      label: 'Absolute limit, EUR',
      kind: 'amount',
      optional: true,
      initial: limits.absoluteLimit,
    },
  ],
  request: (values) => ({
    method: 'PUT',
    path: path`/pools/${id}/limits`,
    body: { absoluteLimit: null, ...values },
  }),
});

export const correctOperation = (pool: string, { reference, status }: OperationView): Action => ({
  title: 'Correct',
  needs: 'operations:manage',
  intro: `A new entry mends ${reference}. What it comes to is paid or debited at once.`,
  fields: [
    {
      name: 'action',
      label: 'Correction',
      kind: 'choice',
      inWords: true,
      options: [status === 'allotted' ? 'withdraw' : 'reverse', 'set-rate'],
    },
    {
      name: 'rate',
      label: 'The right rate, %',
      kind: 'percent',
      optional: true,
      hint: 'Only to set the rate',
    },
    { name: 'reason', label: 'Reason' },
  ],
  request: (body) => ({ path: path`/pools/${pool}/operations/${reference}/corrections`, body }),
  isGrave: true,
});
