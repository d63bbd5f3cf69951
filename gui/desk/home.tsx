import { Button, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { AccountView, Page, PoolView } from '../../api/types';
import { amount } from '../format';
import { ActionButton } from '../forms/action';
import { Loaded } from '../parts/loaded';
import { Panel, Screen, Tile } from '../parts/screen';
import { mobilise, takingSecurities } from '../securities/actions';
import { path, useLive } from '../server';
import { useMe } from '../shell/session';
import { AttentionList } from './attention';
import { Totals } from './overview';

const SHORTCUTS = {
  overview: 'Overview',
  positions: 'Positions',
  optimise: 'Optimise',
  forecast: 'Forecast',
  statement: 'Statement',
};

function OwnPool({ pool }: { pool: PoolView }): ReactNode {
  const { businessDate } = useMe();
  const accounts = useLive<Page<AccountView>>(path`/accounts?counterparty=${pool.counterparty}&limit=1000`)
    .data?.items;
  const place = {
    pool: pool.id,
    accounts: takingSecurities(accounts?.filter((account) => account.pool === pool.id) ?? []),
    businessDate,
  };
  return (
    <Panel
      title={`Pool ${pool.id}`}
      actions={
        <>
          {Object.entries(SHORTCUTS).map(([tab, label]) => (
            <Button
              key={tab}
              component={Link}
              to={path`/pools/${pool.id}/${tab}`}
              variant="default"
              size="compact-sm"
            >
              {label}
            </Button>
          ))}
          {place.accounts.length > 0 && (
            <ActionButton variant="filled" size="compact-sm" action={() => mobilise(place)} />
          )}
        </>
      }
    >
      <SimpleGrid cols={{ base: 1, sm: 3 }}>
        <Tile label="Collateral, EUR" value={amount(pool.collateral)} />
        <Tile label="Credit, EUR" value={amount(pool.credit)} />
        <Tile label="Free value, EUR" value={amount(pool.free)} isBad={pool.free.startsWith('-')} />
      </SimpleGrid>
    </Panel>
  );
}

function OwnPools(): ReactNode {
  return (
    <Loaded query={useLive<Page<PoolView>>(path`/pools?counterparty=${useMe().party}&sort=-feedsCreditLine`)}>
      {({ items }) =>
        items.filter(({ closedOn }) => closedOn === null).map((pool) => <OwnPool key={pool.id} pool={pool} />)
      }
    </Loaded>
  );
}

export function HomePage(): ReactNode {
  const { partyName, partyType } = useMe();
  const isBank = partyType === 'counterparty';
  return (
    <Screen
      title="Home"
      about={partyName}
      actions={
        !isBank &&
        Object.entries({ '/overview': 'The whole', '/stress': 'Stress all pools' }).map(([to, label]) => (
          <Button key={to} component={Link} to={to} variant="default">
            {label}
          </Button>
        ))
      }
    >
      {!isBank && <Totals />}
      <AttentionList />
      {isBank && <OwnPools />}
    </Screen>
  );
}
