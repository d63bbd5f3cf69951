import { LineChart } from '@mantine/charts';
import { Box, SimpleGrid, Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useNavigate, useParams } from 'react-router';
import type { OverviewView, Page, PoolOnDateView, PositionGroupView } from '../../api/types';
import { words } from '../../domain/typing/names';
import { amount, date, dayAndMonth, isZero, percent } from '../format';
import { To } from '../parts/cells';
import { amountColumn, type Column } from '../parts/grid';
import { List } from '../parts/list';
import { Loaded } from '../parts/loaded';
import { Panel, Screen, Tile } from '../parts/screen';
import { CHART } from '../pools/charts';
import { nameOfGroup } from '../securities/positions';
import { path, useLive } from '../server';
import { useMe } from '../shell/session';

const REFRESH_MS = 15_000;
const MOST_BARS = 8;

const useOverview = (): UseQueryResult<OverviewView> =>
  useLive<OverviewView>('/overview', { refreshMs: REFRESH_MS });

export function Totals(): ReactNode {
  return (
    <Loaded query={useOverview()}>
      {({ collateral, credit, marginCall, pools, poolsShort }) => (
        <SimpleGrid cols={{ base: 2, lg: 4 }}>
          <Tile label="Collateral, EUR" value={amount(collateral)} />
          <Tile label="Credit, EUR" value={amount(credit)} />
          <Tile
            label="Margin calls, EUR"
            value={poolsShort > 0 ? amount(marginCall) : 'None'}
            isBad={poolsShort > 0}
          />
          <Tile label="Pools that are short" value={`${poolsShort} of ${pools}`} isBad={poolsShort > 0} />
        </SimpleGrid>
      )}
    </Loaded>
  );
}

interface Share {
  label: string;
  value: string;
  page: string;
}

/** A bar chart whose bars are links. */
function Bars({ shares, empty }: { shares: Share[]; empty: string }): ReactNode {
  const scale = Math.max(1, ...shares.map(({ value }) => Number(value)));
  if (shares.length === 0)
    return (
      <Text c="dimmed" size="sm">
        {empty}
      </Text>
    );
  return (
    <div className="bars">
      {shares.map(({ label, value, page }) => (
        <Link key={label} to={page}>
          <span>{label}</span>
          <span>{amount(value)}</span>
          <i style={{ width: `${(100 * Number(value)) / scale}%` }} />
        </Link>
      ))}
    </div>
  );
}

function Concentration({ by }: { by: 'issuer' | 'country' | 'assetClass' }): ReactNode {
  return (
    <Panel
      title={`Securities by ${words(by).toLowerCase()}, EUR`}
      actions={
        <Text size="sm">
          <To page={`/positions?by=${by}`}>{`Every ${words(by).toLowerCase()}`}</To>
        </Text>
      }
    >
      <Loaded
        query={useLive<Page<PositionGroupView>>(`/position-groups?by=${by}&limit=${MOST_BARS}`, {
          refreshMs: REFRESH_MS,
        })}
      >
        {({ items }) => (
          <Bars
            empty="No pool holds securities."
            shares={items.map(({ key, value, sharePercent }) => ({
              label: `${nameOfGroup(by, key)} · ${percent(sharePercent)}`,
              value,
              page: path`/positions?group=${by}&key=${key}`,
            }))}
          />
        )}
      </Loaded>
    </Panel>
  );
}

function History({ overview }: { overview: OverviewView }): ReactNode {
  const navigate = useNavigate();
  const { businessDate } = useMe();
  const days = [...overview.history, { ...overview, businessDate }];
  if (days.length === 1)
    return (
      <Text c="dimmed" size="sm" ta="center" py={60}>
        The chart begins when the first business date has ended.
      </Text>
    );
  const open = (index: number): void => {
    const day = days[index]?.businessDate;
    if (day) void navigate(day === businessDate ? '/pools' : `/overview/${day}`);
  };
  return (
    <Box
      role="img"
      aria-label="Collateral and credit by day. A click on a day opens its pools."
      style={{ cursor: 'pointer' }}
    >
      <LineChart
        {...CHART}
        dataKey="day"
        withDots={false}
        curveType="linear"
        lineChartProps={{
          accessibilityLayer: false,
          onClick: ({ activeIndex }) => open(Number(activeIndex ?? NaN)),
        }}
        data={days.map((day) => ({
          day: dayAndMonth(day.businessDate),
          collateral: Number(day.collateral),
          credit: Number(day.credit),
        }))}
      />
    </Box>
  );
}

const PAGES_OF_KINDS: Partial<Record<string, string>> = { securities: '/positions', creditClaims: '/claims' };

export function OverviewPage(): ReactNode {
  return (
    <Screen title="The whole" about="All pools that you may read. A bar or a day opens the rows behind it.">
      <Totals />
      <Loaded query={useOverview()}>
        {(overview) => {
          const last = overview.history.at(-1)?.businessDate;
          const kinds = Object.entries(overview.collateralByKind).filter(([, value]) => !isZero(value));
          return (
            <>
              <Panel
                title="History, EUR"
                actions={
                  last && (
                    <Text size="sm">
                      <To page={`/overview/${last}`}>{`The pools on ${date(last)}`}</To>
                    </Text>
                  )
                }
              >
                <History overview={overview} />
              </Panel>
              <SimpleGrid cols={{ base: 1, sm: 2 }}>
                <Panel
                  title="Collateral by counterparty, EUR"
                  actions={
                    <Text size="sm">
                      <To page="/pools?sort=-collateral">Every pool</To>
                    </Text>
                  }
                >
                  <Bars
                    empty="No pool has collateral."
                    shares={overview.largest.map(({ name, collateral }) => ({
                      label: name,
                      value: collateral,
                      page: path`/pools?search=${name}`,
                    }))}
                  />
                </Panel>
                <Concentration by="issuer" />
                <Concentration by="country" />
                <Concentration by="assetClass" />
                <Panel title="Collateral by kind, EUR">
                  <Bars
                    empty="No pool has collateral."
                    shares={kinds.map(([kind, value]) => ({
                      label: words(kind),
                      value,
                      page: PAGES_OF_KINDS[kind] ?? `/pools?sort=-${kind}`,
                    }))}
                  />
                </Panel>
              </SimpleGrid>
            </>
          );
        }}
      </Loaded>
    </Screen>
  );
}

const ON_DATE: Column<PoolOnDateView>[] = [
  { label: 'Counterparty', kind: 'prose', cell: ({ counterpartyName }) => counterpartyName },
  { label: 'Pool', sort: 'pool', cell: ({ pool }) => <To page={path`/pools/${pool}/history`}>{pool}</To> },
  ...(['collateral', 'credit', 'free'] as const).map((field) =>
    amountColumn<PoolOnDateView>(`${words(field)}, EUR`, (row) => row[field], field),
  ),
];

export function PoolsOnDatePage(): ReactNode {
  const { day = '' } = useParams();
  return (
    <Screen title={`The pools on ${date(day)}`} about="At the end of the business date">
      <List
        label="Pools"
        path={path`/overview/${day}`}
        columns={ON_DATE}
        empty="No business date has ended on this day."
      />
    </Screen>
  );
}
