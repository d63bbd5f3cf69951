import type { ReactNode } from 'react';
import type { ContingencyView } from '../../api/types';
import { moment } from '../format';
import { ActionButton } from '../forms/action';
import { type Action, newReference } from '../forms/types';
import { Status } from '../parts/cells';
import type { Column } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';
import { path } from '../server';
export const borrowInContingency = (pool: string): Action => ({
  title: 'Contingency lending',
  needs: 'credit:manage',
  intro:
    'Without interest, while CLM is out. It needs a contingency pool, or value that is frozen for the purpose "contingency", and is debited when CLM is back.',
  pool,
  fields: [
    { name: 'amount', label: 'Amount, EUR', kind: 'amount' },
    { name: 'reference', label: 'Reference', initial: newReference() },
  ],
  request: (body) => ({ path: path`/pools/${pool}/contingency-lending`, body }),
  leadsTo: () => path`/pools/${pool}/requests`,
});

const declare = (): Action => ({
  title: 'Declare that CLM is out',
  needs: 'system:operate',
  intro: 'Counterparties can then borrow for payments in the contingency system.',
  fields: [{ name: 'reason', label: 'Reason' }],
  request: (body) => ({ path: '/contingencies', body }),
  isGrave: true,
});

const end = ({ id }: ContingencyView): Action => ({
  title: 'CLM is back',
  needs: 'system:operate',
  intro: 'Nothing more is lent. Each loan is debited once CLM has put it on the cash account.',
  fields: [],
  request: () => ({ path: path`/contingencies/${id}/end` }),
});

const COLUMNS: Column<ContingencyView>[] = [
  { label: 'From', sort: 'openedAt', cell: ({ openedAt }) => moment(openedAt) },
  {
    label: 'Until',
    sort: 'closedAt',
    cell: ({ closedAt }) => (closedAt ? moment(closedAt) : <Status of="open" />),
  },
  { label: 'Reason', kind: 'prose', cell: ({ reason }) => reason },
  {
    label: 'Actions',
    kind: 'actions',
    cell: (row) => row.status === 'open' && <ActionButton size="compact-sm" action={() => end(row)} />,
  },
];

export function ContingencyPage(): ReactNode {
  return (
    <Screen
      title="Contingency"
      about="While CLM is out, the NCB lends against contingency pools and frozen value"
      actions={<ActionButton action={declare} />}
    >
      <List
        label="Contingencies"
        path="/contingencies"
        columns={COLUMNS}
        keyOf={({ id }) => id}
        empty="CLM has never been declared out."
      />
    </Screen>
  );
}
