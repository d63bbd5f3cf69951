import { Group, Paper, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import type { GroupView, NamedPoolView } from '../../api/types';
import { amount, isZero, words } from '../format';
import { Named, Status, To } from '../parts/cells';
import { amountColumn, type Column, Grid } from '../parts/grid';
import { List } from '../parts/list';
import { Loaded } from '../parts/loaded';
import { Screen, Tile } from '../parts/screen';
import { path, useLive } from '../server';
import { useMe } from '../shell/session';

export const POOL_COLUMNS: Column<NamedPoolView>[] = [
  {
    label: 'Pool',
    sort: 'id',
    cell: ({ id, usage }) => (
      <Named detail={words(usage)}>
        <To page={path`/pools/${id}`}>{id}</To>
      </Named>
    ),
  },
  {
    label: 'Counterparty',
    sort: 'counterparty',
    kind: 'prose',
    cell: ({ counterpartyName, marginCall, blockedAreas, closedOn }) => (
      <Group gap="xs">
        {counterpartyName}
        {!isZero(marginCall) && <Status of="margin-call" />}
        {closedOn !== null && <Status of="closed" />}
        {blockedAreas.length > 0 && <Status of="blocked" />}
      </Group>
    ),
  },
  amountColumn('Collateral', ({ collateral }) => collateral, 'collateral'),
  amountColumn('Credit', ({ credit }) => credit, 'credit'),
  amountColumn('Free value', ({ free }) => free, 'free'),
  amountColumn('Credit line', ({ creditLine }) => creditLine.real, 'realLine'),
];

export function PoolsPage(): ReactNode {
  const isBank = useMe().partyType === 'counterparty';
  return (
    <Screen
      title={isBank ? 'Pools' : 'Counterparties'}
      about={
        isBank
          ? 'In euro'
          : 'Their pools in euro, with the least headroom first. Pools never offset each other.'
      }
    >
      <List
        label="Pools"
        path="/pools"
        columns={POOL_COLUMNS}
        keyOf={({ id }) => id}
        search="pool or name"
        sort={isBank ? 'id' : 'free'}
        empty="There are no pools. The NCB adds one under Parties."
      />
    </Screen>
  );
}

export function GroupPage(): ReactNode {
  return (
    <Screen
      title="Banking group"
      about="Your members' pools and their sum. One pool's surplus does not cover another's call."
    >
      <Loaded query={useLive<GroupView>(path`/groups/${useMe().party}`)}>
        {({ collateral, credit, marginCall, pools }) => (
          <>
            <SimpleGrid cols={{ base: 1, sm: 3 }}>
              <Tile label="Collateral, EUR" value={amount(collateral)} />
              <Tile label="Credit, EUR" value={amount(credit)} />
              <Tile
                label="Margin calls, EUR"
                value={isZero(marginCall) ? 'None' : amount(marginCall)}
                isBad={!isZero(marginCall)}
              />
            </SimpleGrid>
            <Paper p="md">
              <Grid label="Pools" columns={POOL_COLUMNS} rows={pools} empty="The group has no pools." />
            </Paper>
          </>
        )}
      </Loaded>
    </Screen>
  );
}
