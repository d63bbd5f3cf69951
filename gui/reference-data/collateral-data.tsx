import type { ReactNode } from 'react';
import type { DeliveryView } from '../../api/types';
import { words } from '../format';
import { ActionButton } from '../forms/action';
import type { Action } from '../forms/types';
import { Status } from '../parts/cells';
import { amountColumn, dateColumn, type Column } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';

const sendNow = (): Action => ({
  title: 'Send now',
  needs: 'system:operate',
  intro: 'T2S and every triparty agent get the changes to the list, and all values and close links.',
  fields: [],
  request: () => ({ path: '/collateral-data' }),
});

const COLUMNS: Column<DeliveryView>[] = [
  dateColumn('Business date', (row) => row.businessDate, 'businessDate'),
  { label: 'To', sort: 'recipient', cell: ({ recipient }) => recipient },
  { label: 'What', sort: 'kind', cell: ({ kind }) => words(kind) },
  amountColumn('Rows', ({ count }) => String(count), 'count'),
  { label: 'Status', sort: 'status', cell: ({ status }) => <Status of={status} /> },
  { label: 'Reason', kind: 'prose', cell: ({ reason }) => reason },
];

export function CollateralDataPage(): ReactNode {
  return (
    <Screen
      title="Data for T2S and triparty agents"
      about="Eligible assets, values and close links go out at each start of day"
      actions={<ActionButton action={sendNow} />}
    >
      <List
        label="Messages"
        path="/collateral-data"
        columns={COLUMNS}
        keyOf={({ id }) => id}
        search="recipient"
        filters={[{ name: 'status', options: ['sent', 'done', 'rejected'] }]}
        empty="Nothing has been sent yet."
      />
    </Screen>
  );
}
