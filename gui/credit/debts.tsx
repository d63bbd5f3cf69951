import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { DebtView } from '../../api/types';
import { amount, sentence, words } from '../format';
import { ActionButton } from '../forms/action';
import type { Action } from '../forms/types';
import { Status } from '../parts/cells';
import { amountColumn, dateColumn, type Column } from '../parts/grid';
import { List } from '../parts/list';
import { path } from '../server';

const describe = ({ outstanding, kind, reference }: DebtView): string =>
  `The counterparty ${outstanding.startsWith('-') ? 'is owed' : 'owes'} ${amount(outstanding.replace('-', ''))} (${words(kind).toLowerCase()}, ${reference}).`;

const tryAgain = (pool: string, debt: DebtView): Action => ({
  title: 'Try again',
  needs: 'operations:manage',
  intro: `${describe(debt)} The payment goes to CLM now.`,
  fields: [],
  request: () => ({ path: path`/pools/${pool}/debts/${debt.id}/retry` }),
});

const settleOutside = (pool: string, debt: DebtView): Action => ({
  title: 'Settle outside',
  needs: 'operations:manage',
  intro: `${describe(debt)} This takes it off the books, and moves no money in CLM.`,
  fields: [
    {
      name: 'outcome',
      label: 'It was',
      kind: 'choice',
      inWords: true,
      options: ['paid-elsewhere', 'written-off'],
    },
    { name: 'reason', label: 'Reason' },
  ],
  request: (body) => ({ path: path`/pools/${pool}/debts/${debt.id}/settlement`, body }),
  isGrave: true,
});

export function Debts({ pool }: { pool: string }): ReactNode {
  const columns: Column<DebtView>[] = [
    dateColumn('Since', (row) => row.arisenOn, 'arisenOn'),
    {
      label: 'For',
      sort: 'kind',
      kind: 'prose',
      cell: ({ kind, reference, rejection, status }) =>
        [`${words(kind)} ${reference}`, status === 'open' && sentence(rejection ?? '')]
          .filter(Boolean)
          .join('. '),
    },
    amountColumn('The bank owed, EUR', (debt) => debt.amount, 'amount'),
    amountColumn('Outstanding', ({ outstanding }) => outstanding, 'outstanding'),
    {
      label: 'Status',
      sort: 'status',
      cell: ({ status, payment }) => <Status of={payment === null ? status : 'sent'} />,
    },
    {
      label: 'Actions',
      kind: 'actions',
      cell: (debt) =>
        ['open', 'held'].includes(debt.status) &&
        debt.payment === null && (
          <Group gap="xs" justify="flex-end" wrap="nowrap">
            <ActionButton size="compact-sm" action={() => tryAgain(pool, debt)} />
            <ActionButton size="compact-sm" action={() => settleOutside(pool, debt)} />
          </Group>
        ),
    },
  ];
  return (
    <List
      label="Debts"
      path={path`/pools/${pool}/debts`}
      columns={columns}
      keyOf={({ id }) => id}
      search="kind or reference"
      filters={[{ name: 'status', options: ['open', 'held', 'paid', 'paid-elsewhere', 'written-off'] }]}
      empty="Nothing is owed either way. Fees, proceeds and unpaid repayments appear here."
    />
  );
}
