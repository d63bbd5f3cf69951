import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { CustodyView, RouteView } from '../../api/types';
import { words } from '../format';
import { ActionButton } from '../forms/action';
import { amountColumn, type Column } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';
import { useMe } from '../shell/session';
import { setRoute } from './actions';
import { AssetName } from './asset-name';
import { closeRoute } from './endings';

export function RoutesPage(): ReactNode {
  const me = useMe();
  const columns: Column<RouteView>[] = [
    { label: 'NCB', sort: 'ncb', cell: ({ ncb }) => ncb },
    { label: 'Issuer CSD', sort: 'issuerCsd', cell: ({ issuerCsd }) => issuerCsd },
    { label: "Counterparty's CSD", sort: 'counterpartyCsd', cell: ({ counterpartyCsd }) => counterpartyCsd },
    { label: 'Channel', sort: 'channel', cell: ({ channel }) => words(channel) },
    { label: 'External account', sort: 'externalAccount', cell: ({ externalAccount }) => externalAccount },
    {
      label: 'Actions',
      kind: 'actions',
      cell: (route) => (
        <Group gap="xs" justify="flex-end" wrap="nowrap">
          <ActionButton size="compact-sm" label="Change" action={() => setRoute(me, route)} />
          <ActionButton size="compact-sm" label="Close" action={() => closeRoute(route)} />
        </Group>
      ),
    },
  ];
  return (
    <Screen
      title="Routes"
      about="The way that each issuer CSD's securities take to the NCB"
      actions={<ActionButton variant="filled" action={() => setRoute(me)} />}
    >
      <List
        label="Routes"
        path="/routes"
        columns={columns}
        search="CSD or account"
        empty="Without a route nothing can be mobilised. Choose Add route."
      />
    </Screen>
  );
}

const HOLDINGS: Column<CustodyView>[] = [
  { label: 'External account', sort: 'externalAccount', cell: ({ externalAccount }) => externalAccount },
  { label: 'Owner', cell: ({ ncb }) => ncb },
  { label: 'Custodian', cell: ({ custodian }) => custodian },
  { label: 'Security', sort: 'isin', kind: 'prose', cell: ({ isin }) => <AssetName isin={isin} /> },
  amountColumn('Nominal', ({ quantity }) => quantity, 'quantity'),
];

export function CustodyPage(): ReactNode {
  return (
    <Screen
      title="Custody"
      about="Settled holdings on the external accounts that you own, or keep for another NCB under CCBM"
    >
      <List
        label="Holdings"
        path="/custody"
        columns={HOLDINGS}
        search="ISIN or account"
        empty="Holdings appear when a mobilisation has settled."
      />
    </Screen>
  );
}
