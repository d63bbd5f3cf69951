import type { ReactNode } from 'react';
import type { PenaltyReportView, PenaltyView } from '../../api/types';
import { date, words } from '../format';
import { Status, To, WorkflowLink } from '../parts/cells';
import { amountColumn, type Column, dateColumn } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';
import { path } from '../server';
import { useMe } from '../shell/session';
const PENALTIES: Column<PenaltyView>[] = [
  dateColumn('Date', (row) => row.date, 'date'),
  { label: 'Pool', sort: 'pool', cell: ({ pool }) => pool },
  {
    label: 'Instruction',
    sort: 'instruction',
    cell: (row) => <To page={path`/instructions/${row.instruction}`}>{row.instructionReference}</To>,
  },
  { label: 'For', cell: ({ type }) => (type === 'SEFP' ? 'Failing to settle' : 'Matching late') },
  amountColumn('The bank pays, EUR', ({ amount }) => amount, 'amount'),
  {
    label: 'Status',
    cell: ({ amount, billed }) => <Status of={amount === billed ? 'collected' : 'pending'} />,
  },
];

const REPORTS: Column<PenaltyReportView>[] = [
  {
    label: 'For',
    sort: 'date',
    cell: (row) => `${row.kind === 'monthly' ? 'The month from ' : ''}${date(row.date)}`,
  },
  { label: 'From', sort: 'csd', cell: ({ csd }) => csd },
  { label: 'Kind', sort: 'kind', cell: ({ kind }) => words(kind) },
  amountColumn('Net, EUR', ({ net }) => net, 'net'),
  { label: 'Status', sort: 'status', cell: ({ status }) => <Status of={status} /> },
  { label: 'Workflow', kind: 'actions', cell: ({ workflowId }) => <WorkflowLink id={workflowId} /> },
];

export function PenaltiesPage(): ReactNode {
  return (
    <Screen
      title="Settlement penalties"
      about="The CSD charges each day that a matched instruction is late. A month's net is debited or credited once."
    >
      <List
        label="Penalties"
        path="/penalties"
        columns={PENALTIES}
        search="penalty or instruction id"
        empty="No instruction has been late."
      />
      {useMe().may('alerts:read') && (
        <List
          label="Reports of the CSDs"
          prefix="reports-"
          path="/penalty-reports"
          columns={REPORTS}
          keyOf={({ id }) => id}
          empty="None has come yet."
        />
      )}
    </Screen>
  );
}
