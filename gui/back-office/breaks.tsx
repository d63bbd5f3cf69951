import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { BreakDetailView, BreakView } from '../../api/types';
import { words } from '../../domain/typing/names';
import { amount, date } from '../format';
import { ActionButton } from '../forms/action';
import { Named, Status, To } from '../parts/cells';
import { amountColumn, type Column, dateColumn, Grid } from '../parts/grid';
import { List } from '../parts/list';
import { Loaded } from '../parts/loaded';
import { Panel, Screen, Tile } from '../parts/screen';
import { PartyName } from '../reference-data/party-name';
import { correctPosition } from '../securities/actions';
import { path, useLive } from '../server';

const BREAKS: Column<BreakView>[] = [
  dateColumn('Found', (row) => row.foundOn, 'foundOn'),
  {
    label: 'About',
    sort: 'subject',
    cell: ({ id, subject, kind, account }) => (
      <Named detail={`${words(kind)}, ${account}`}>
        <To page={path`/breaks/${id}`}>{subject}</To>
      </Named>
    ),
  },
  amountColumn('T2S or CLM', ({ theirs }) => theirs),
  amountColumn('ECMS', ({ ours }) => ours),
  amountColumn('Internal accounts', ({ kind, internal }) => (kind === 'holding' ? internal : null)),
  {
    label: 'Resolved',
    sort: 'resolvedOn',
    cell: ({ resolvedOn }) => (resolvedOn === null ? <Status of="open" /> : date(resolvedOn)),
  },
];

export function BreaksPage(): ReactNode {
  return (
    <Screen
      title="Breaks"
      about="Holdings and credit lines are reconciled at each end of day. A break is resolved when a statement agrees again."
    >
      <List
        label="Breaks"
        path="/breaks"
        columns={BREAKS}
        search="account or ISIN"
        filters={[{ name: 'status', options: ['open', 'resolved'] }]}
        empty="Every statement has agreed."
      />
    </Screen>
  );
}

const fitting = {
  label: 'Explains it',
  cell: ({ fits }: { fits: boolean }) => (fits ? <span className="status waiting">Fits</span> : null),
};

const INSTRUCTIONS: Column<BreakDetailView['instructions'][number]>[] = [
  {
    label: 'Instruction',
    cell: ({ id, reference, kind }) => (
      <Named detail={words(kind)}>
        <To page={path`/instructions/${id}`}>{reference}</To>
      </Named>
    ),
  },
  { label: 'Counterparty', kind: 'prose', cell: ({ counterparty }) => <PartyName bic={counterparty} /> },
  amountColumn('Nominal', ({ quantity }) => quantity),
  dateColumn('Settles on', (row) => row.settlementDate),
  { label: 'Status', cell: ({ status }) => <Status of={status} /> },
  fitting,
];

const ORDERS: Column<BreakDetailView['orders'][number]>[] = [
  { label: 'Order', cell: ({ sequence }) => sequence },
  amountColumn('Credit line, EUR', (order) => order.amount),
  { label: 'Status', cell: ({ status }) => <Status of={status} /> },
  fitting,
];

function Holders({
  holders,
  subject: isin,
  account: externalAccount,
  difference: change,
  resolvedOn,
}: BreakDetailView): ReactNode {
  const columns: Column<(typeof holders)[number]>[] = [
    {
      label: 'Counterparty',
      kind: 'prose',
      cell: ({ pool, counterpartyName, account }) => (
        <Named detail={account}>
          <To page={path`/pools/${pool}/journal?search=${isin}`}>{counterpartyName}</To>
        </Named>
      ),
    },
    amountColumn('Nominal', ({ quantity }) => quantity),
    {
      label: 'Actions',
      kind: 'actions',
      cell: ({ pool, account }) =>
        resolvedOn === null && (
          <ActionButton
            size="compact-sm"
            action={() => correctPosition(pool, [account], { isin, externalAccount, change })}
          />
        ),
    },
  ];
  return (
    <Grid
      label="Holders"
      columns={columns}
      rows={holders}
      empty="No pool holds it. To book it, choose Correct a position in the pool that it belongs to."
    />
  );
}

export function BreakPage(): ReactNode {
  const { id = '' } = useParams();
  return (
    <Loaded query={useLive<BreakDetailView>(path`/breaks/${id}`)}>
      {(found) => (
        <Screen
          title={`Break in ${found.subject}`}
          about={`On ${found.account}, found on ${date(found.foundOn)}${found.resolvedOn ? ` and resolved on ${date(found.resolvedOn)}` : ''}`}
        >
          <SimpleGrid cols={{ base: 1, sm: 3 }}>
            <Tile label={found.kind === 'holding' ? 'T2S has' : 'CLM has'} value={amount(found.theirs)} />
            <Tile label="The ECMS has" value={amount(found.ours)} />
            <Tile label="Difference" value={amount(found.difference)} isBad={found.resolvedOn === null} />
          </SimpleGrid>
          {found.kind === 'holding' ? (
            <>
              <Panel title="Movements that could explain it">
                <Grid
                  label="Movements"
                  columns={INSTRUCTIONS}
                  rows={found.instructions}
                  empty="Nothing is with T2S, and nothing has moved in the two weeks before."
                />
              </Panel>
              <Panel title="If our books are wrong">
                <Holders {...found} />
              </Panel>
            </>
          ) : (
            <Panel title="Orders that could explain it">
              <Grid label="Orders" columns={ORDERS} rows={found.orders} empty="No order has gone to CLM." />
            </Panel>
          )}
        </Screen>
      )}
    </Loaded>
  );
}
