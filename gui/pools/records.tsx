import { Group, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import type {
  AccountView,
  FreezingView,
  JournalLineView,
  NamedPoolView,
  Page,
  PoolDayView,
} from '../../api/types';
import { TaxRates } from '../corporate-actions/tax-rates';
import { freeze } from '../credit/actions';
import { amount, percent, words } from '../format';
import { ActionButton } from '../forms/action';
import { Status, To } from '../parts/cells';
import { amountColumn, type Column, dateColumn, Grid } from '../parts/grid';
import { List } from '../parts/list';
import { Loaded } from '../parts/loaded';
import { Facts, Panel } from '../parts/screen';
import { setAccount } from '../reference-data/actions';
import { setClosure } from '../reference-data/endings';
import { path, useLive } from '../server';

const DAYS: Column<PoolDayView>[] = [
  dateColumn('Date', (row) => row.businessDate, 'businessDate'),
  ...(['securities', 'creditClaims', 'collateral', 'credit', 'free', 'creditLine'] as const).map((field) =>
    amountColumn<PoolDayView>(words(field), (day) => day[field], field),
  ),
];

export function Days({ pool }: { pool: string }): ReactNode {
  return (
    <List
      label="History"
      path={path`/pools/${pool}/history`}
      columns={DAYS}
      empty="A day appears here when its business date has ended."
    />
  );
}

/** A step's key is `instruction/ID/turn`, `day/date/event/…` or the like. */
function causeOf(step: string): ReactNode {
  const [kind = '', id = '', event = ''] = step.split('/');
  if (kind === 'instruction') return <To page={path`/instructions/${id}`}>{`Instruction ${id}`}</To>;
  if (kind === 'claim_file') return <To page={path`/claim-files/${id}`}>{`Claims file ${id}`}</To>;
  if (kind === 'corporate_event')
    return <To page={path`/corporate-events/${id}`}>{`Corporate action ${id}`}</To>;
  if (kind === 'message') return <span title={step}>A message from outside</span>;
  if (kind === 'day') return words(event);
  return id === '' ? step : `${words(kind.replaceAll('_', '-'))} ${id}`;
}

const LINES: Column<JournalLineView>[] = [
  dateColumn('Date', (row) => row.businessDate, 'businessDate'),
  { label: 'Cause', kind: 'prose', cell: ({ step }) => causeOf(step) },
  { label: 'From', cell: ({ from }) => words(from) },
  { label: 'To', cell: ({ to }) => words(to) },
  { label: 'Unit', sort: 'unit', cell: ({ unit }) => unit },
  amountColumn('Amount', (line) => line.amount, 'amount'),
];

export function Journal({ pool }: { pool: string }): ReactNode {
  return (
    <List
      label="Journal"
      path={path`/pools/${pool}/journal`}
      columns={LINES}
      sort="-id"
      search="id or ISIN"
      empty="Nothing has been booked yet."
    />
  );
}

export function Settings({
  pool,
  accounts,
  mayInstruct,
}: {
  pool: NamedPoolView;
  accounts: AccountView[];
  mayInstruct: boolean;
}): ReactNode {
  const { limits } = pool;
  const freezingColumns: Column<FreezingView>[] = [
    {
      label: 'Purpose',
      kind: 'prose',
      cell: ({ purpose, setByNcb }) => purpose + (setByNcb ? ' (set by the NCB)' : ''),
    },
    amountColumn('Amount, EUR', (freezing) => freezing.amount),
    {
      label: 'Actions',
      kind: 'actions',
      cell: (freezing) =>
        mayInstruct && (
          <ActionButton size="compact-sm" label="Change" action={() => freeze(pool.id, freezing)} />
        ),
    },
  ];
  const accountColumns: Column<AccountView>[] = [
    { label: 'Account', cell: ({ id }) => id },
    { label: 'Holds', cell: ({ type }) => words(type) },
    {
      label: 'Status',
      cell: ({ active, closedOn }) => <Status of={closedOn ? 'closed' : active ? 'active' : 'inactive'} />,
    },
    {
      label: 'Actions',
      kind: 'actions',
      cell: (account) => (
        <Group gap="xs" justify="flex-end" wrap="nowrap">
          {account.closedOn === null && (
            <ActionButton size="compact-sm" label="Change" action={() => setAccount(pool, account)} />
          )}
          <ActionButton
            size="compact-sm"
            label={account.closedOn === null ? 'Close' : 'Reopen'}
            action={() => setClosure('accounts', account.id, account.closedOn)}
          />
        </Group>
      ),
    },
  ];
  return (
    <SimpleGrid cols={{ base: 1, md: 2 }}>
      <Panel title="Limits">
        <Facts
          rows={[
            ['Relative limit', percent(limits.relativeLimitPercent)],
            ['Absolute limit', amount(limits.absoluteLimit)],
            ['Maximum line, by the counterparty', amount(limits.counterpartyMaximumLine)],
            ['Maximum line, by the NCB', amount(limits.ncbMaximumLine)],
          ]}
        />
      </Panel>
      <Panel title="Credit freezing">
        <Loaded query={useLive<Page<FreezingView>>(path`/pools/${pool.id}/credit-freezings?limit=1000`)}>
          {({ items }) => (
            <Grid
              label="Credit freezing"
              columns={freezingColumns}
              rows={items}
              empty="Nothing is frozen. Credit freezing is under More."
            />
          )}
        </Loaded>
      </Panel>
      <Panel title="Accounts" actions={<ActionButton size="compact-sm" action={() => setAccount(pool)} />}>
        <Grid
          label="Accounts"
          columns={accountColumns}
          rows={accounts}
          empty="The pool has no account yet. The NCB adds one."
        />
      </Panel>
      <TaxRates
        pool={pool.id}
        accounts={accounts.filter(({ type }) => type === 'securities').map(({ id }) => id)}
      />
    </SimpleGrid>
  );
}
