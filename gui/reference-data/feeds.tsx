import type { ReactNode } from 'react';
import type { FeedView } from '../../api/types';
import { moment, words } from '../format';
import { ActionButton } from '../forms/action';
import { Status } from '../parts/cells';
import { amountColumn, type Column } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';
import { useMe } from '../shell/session';
import { loadFeed } from './actions';
import { Guards, HeldChanges } from './guards';

const COLUMNS: Column<FeedView>[] = [
  { label: 'Loaded', sort: 'loadedAt', cell: ({ loadedAt }) => moment(loadedAt) },
  { label: 'Feed', sort: 'kind', cell: ({ kind }) => words(kind) },
  { label: 'Id', cell: ({ id }) => id },
  amountColumn('Rows', ({ rows }) => String(rows), 'rows'),
  {
    label: 'Status',
    sort: 'applied',
    cell: ({ applied }) => <Status of={applied ? 'applied' : 'pending'} />,
  },
];

export function FeedsPage(): ReactNode {
  const me = useMe();
  return (
    <Screen
      title="Feeds"
      about="The market-wide files, newest first. An NCB's own files are in the audit trail."
      actions={<ActionButton variant="filled" action={() => loadFeed(me)} />}
    >
      <List
        label="Feeds"
        path="/feeds"
        columns={COLUMNS}
        search="feed"
        empty="Nothing has been loaded. Begin with the eligible assets and prices."
      />
      <HeldChanges />
      <Guards />
    </Screen>
  );
}
