import type { ReactNode } from 'react';
import type { ExpectationView } from '../../api/types';
import { moment, sentence } from '../format';
import { Status } from '../parts/cells';
import type { Column } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';

const COLUMNS: Column<ExpectationView>[] = [
  { label: 'Due', sort: 'dueAt', cell: ({ dueAt }) => moment(dueAt) },
  { label: 'From', sort: 'sender', cell: ({ sender }) => sender },
  { label: 'For', sort: 'party', cell: ({ party }) => party },
  { label: 'What', kind: 'prose', cell: ({ what }) => sentence(what) },
  {
    label: 'Status',
    sort: 'isOverdue',
    cell: ({ isOverdue }) => <Status of={isOverdue ? 'overdue' : 'pending'} />,
  },
];

export function ExpectationsPage(): ReactNode {
  return (
    <Screen
      title="Expected"
      about="Answers, statements and feeds that have yet to come. Each becomes a task when it is overdue."
    >
      <List
        label="Expected"
        path="/expectations"
        columns={COLUMNS}
        keyOf={({ key }) => key}
        search="what or from whom"
        empty="Everybody has answered."
      />
    </Screen>
  );
}
