import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { CreditRequestView, OperationView, PaymentView } from '../../api/types';
import { amount, date, decimal, describeReasons, isZero, percent, words } from '../format';
import { ActionButton } from '../forms/action';
import { Named, Status, WorkflowLink } from '../parts/cells';
import { amountColumn, type Column, dateColumn } from '../parts/grid';
import { List } from '../parts/list';
import { path } from '../server';
import { correctOperation, repayEarly, settleInPart } from './actions';

const REPAYABLE = ['mro', 'ltro', 'fine-tuning', 'structural'];

const isCorrectable = ({ type, status }: OperationView): boolean =>
  !type.endsWith('marginal-lending') && ['allotted', 'outstanding', 'repaid'].includes(status);

function rateOf({ rate, spread }: OperationView): string {
  return (rate === null ? 'Key rate' : percent(rate)) + (isZero(spread) ? '' : ` + ${decimal(spread)}`);
}

export function Operations({ pool, mayInstruct }: { pool: string; mayInstruct: boolean }): ReactNode {
  const columns: Column<OperationView>[] = [
    {
      label: 'Operation',
      sort: 'reference',
      cell: (operation) => (
        <Named
          detail={`${operation.currency === 'EUR' ? words(operation.type) : operation.currency} · ${rateOf(operation)}`}
        >
          {operation.reference}
        </Named>
      ),
    },
    {
      label: 'From',
      sort: 'settlementDate',
      cell: (row) => <Named detail={`to ${date(row.maturityDate)}`}>{date(row.settlementDate)}</Named>,
    },
    amountColumn('Allotted', ({ allotted }) => allotted, 'allotted'),
    {
      label: 'Outstanding',
      sort: 'principal',
      kind: 'number',
      cell: ({ principal, accrued }) => (
        <Named detail={!isZero(accrued) && `${amount(accrued)} accrued`}>{amount(principal)}</Named>
      ),
    },
    { label: 'Status', sort: 'status', cell: ({ status }) => <Status of={status} /> },
    {
      label: 'Actions',
      kind: 'actions',
      cell: (operation) => (
        <Group gap="xs" justify="flex-end" wrap="nowrap">
          {mayInstruct && operation.status === 'outstanding' && REPAYABLE.includes(operation.type) && (
            <ActionButton size="compact-sm" label="Repay" action={() => repayEarly(pool, operation)} />
          )}
          {isCorrectable(operation) && (
            <ActionButton size="compact-sm" action={() => correctOperation(pool, operation)} />
          )}
        </Group>
      ),
    },
  ];
  const filters = [
    { name: 'status', options: ['allotted', 'outstanding', 'repaid', 'failed', 'withdrawn', 'reversed'] },
  ];
  return (
    <List
      label="Operations"
      path={path`/pools/${pool}/operations`}
      columns={columns}
      keyOf={({ reference }) => reference}
      search="operation"
      filters={filters}
      empty="No operations. They appear when the NCB loads allotments, or you ask for marginal lending."
    />
  );
}

export function Payments({ pool }: { pool: string }): ReactNode {
  const columns: Column<PaymentView>[] = [
    dateColumn('Date', (row) => row.businessDate, 'businessDate'),
    { label: 'Purpose', sort: 'purpose', cell: ({ purpose }) => words(purpose) },
    {
      label: 'Nets',
      kind: 'prose',
      cell: ({ legs, reasons }) =>
        [legs.map(({ operation }) => operation ?? 'cash collateral').join(', '), describeReasons(reasons)]
          .filter(Boolean)
          .join('. '),
    },
    amountColumn('To the bank, EUR', ({ amount }) => amount, 'amount'),
    { label: 'Status', sort: 'status', cell: ({ status }) => <Status of={status} /> },
    {
      label: 'Actions',
      kind: 'actions',
      cell: (payment) => (
        <>
          <WorkflowLink id={payment.workflowId} />{' '}
          {payment.status === 'awaiting-cover' && (
            <ActionButton size="compact-sm" action={() => settleInPart(pool, payment)} />
          )}
        </>
      ),
    },
  ];
  const filters = [{ name: 'status', options: ['awaiting-cover', 'sent', 'settled', 'rejected', 'failed'] }];
  return (
    <List
      label="Payments"
      path={path`/pools/${pool}/payments`}
      columns={columns}
      keyOf={({ id }) => id}
      search="purpose"
      filters={filters}
      empty="No payments yet. Operations and margin calls cause them."
    />
  );
}

const REQUEST_COLUMNS: Column<CreditRequestView>[] = [
  { label: 'Reference', sort: 'reference', kind: 'prose', cell: ({ reference }) => reference },
  { label: 'Kind', sort: 'kind', cell: ({ kind, operation }) => `${words(kind)} ${operation ?? ''}` },
  amountColumn('Amount, EUR', ({ amount }) => amount, 'amount'),
  { label: 'Status', sort: 'status', cell: ({ status }) => <Status of={status} /> },
  { label: 'Reason', kind: 'prose', cell: ({ reasons }) => describeReasons(reasons) || null },
  { label: 'Actions', kind: 'actions', cell: ({ workflowId }) => <WorkflowLink id={workflowId} /> },
];

export function Requests({ pool }: { pool: string }): ReactNode {
  return (
    <List
      label="Requests"
      path={path`/pools/${pool}/credit-requests`}
      columns={REQUEST_COLUMNS}
      search="reference"
      empty="No requests. Marginal lending is under More, and early repayment under Operations."
    />
  );
}
