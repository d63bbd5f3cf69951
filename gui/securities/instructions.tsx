import type { ReactNode } from 'react';
import type { InstructionView } from '../../api/types';
import { words } from '../format';
import { ActionButton } from '../forms/action';
import { Named, Status, To } from '../parts/cells';
import { amountColumn, type Column, dateColumn } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';
import { AssetName } from '../reference-data/asset-name';
import { path } from '../server';
import { uploadInstructions } from './actions';

const STATUSES: InstructionView['status'][] = [
  'future-dated',
  'awaiting-decision',
  'awaiting-cover',
  'awaiting-credit-line',
  'instructed',
  'settled',
  'rejected',
  'cancelled',
];
const KINDS: InstructionView['kind'][] = ['mobilisation', 'demobilisation', 'transfer'];

const COLUMNS: Column<InstructionView>[] = [
  {
    label: 'Reference',
    kind: 'prose',
    sort: 'reference',
    cell: ({ id, reference, account }) => (
      <Named detail={account}>
        <To page={path`/instructions/${id}`}>{reference}</To>
      </Named>
    ),
  },
  { label: 'Kind', sort: 'kind', cell: ({ kind }) => words(kind) },
  { label: 'Security', sort: 'isin', kind: 'prose', cell: ({ isin }) => <AssetName isin={isin} /> },
  amountColumn('Nominal', ({ quantity }) => quantity, 'quantity'),
  dateColumn('Settles on', (row) => row.settlementDate, 'settlementDate'),
  { label: 'Status', sort: 'status', cell: ({ status }) => <Status of={status} /> },
];

export function Instructions({ pool }: { pool?: string }): ReactNode {
  return (
    <List
      label="Instructions"
      path={pool === undefined ? '/instructions' : path`/instructions?pool=${pool}`}
      columns={COLUMNS}
      keyOf={({ id }) => id}
      search="reference, ISIN or account"
      filters={[
        { name: 'status', options: STATUSES },
        { name: 'kind', options: KINDS },
      ]}
      empty="No instructions yet. Open a pool and choose Mobilise."
    />
  );
}

export function InstructionsPage(): ReactNode {
  return (
    <Screen
      title="Instructions"
      about="Mobilisations, demobilisations and transfers, newest first"
      actions={<ActionButton action={uploadInstructions} />}
    >
      <Instructions />
    </Screen>
  );
}
