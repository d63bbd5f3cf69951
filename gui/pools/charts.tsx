import { BarChart, LineChart } from '@mantine/charts';
import { Box, ColorSwatch, Group, Progress, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { MaturityView, Page, PoolDayView, PoolView } from '../../api/types';
import { amount, dayAndMonth, isZero, rounded } from '../format';
import { Loaded } from '../parts/loaded';
import { path, useLive } from '../server';
import { useMe } from '../shell/session';
import { COLOURS } from '../shell/theme';

// Numbers are for drawing only. Every figure that is read comes from the API's text.

const SERIES = [
  { name: 'collateral', label: 'Collateral', color: COLOURS.securities },
  { name: 'credit', label: 'Credit', color: COLOURS.credit },
];
export const CHART = {
  h: 210,
  series: SERIES,
  withLegend: true,
  valueFormatter: rounded,
  textColor: '#56606e',
  tickLine: 'none',
  strokeDasharray: 0,
} as const;

const drawn = ({ collateral, credit }: { collateral: string; credit: string }): object => ({
  collateral: Number(collateral),
  credit: Number(credit),
});

type Part = [label: string, value: string, colour: string];

function Bar({ title, parts, scale }: { title: string; parts: Part[]; scale: number }): ReactNode {
  const shown = parts.filter(([, value], index) => index === 0 || !isZero(value));
  return (
    <Stack gap={6}>
      <Text size="sm" fw={600}>
        {title}
      </Text>
      <Progress.Root size={22} radius="sm" aria-hidden>
        {shown.map(([label, value, colour]) => (
          <Progress.Section
            key={label}
            value={(100 * Math.max(0, Number(value))) / scale}
            color={colour}
            withAria={false}
          />
        ))}
      </Progress.Root>
      <Group gap="md" style={{ rowGap: 2 }}>
        {shown.map(([label, value, colour]) => (
          <Group key={label} gap={6}>
            <ColorSwatch size={10} color={colour} withShadow={false} />
            <Text size="sm">
              {label} {amount(value)}
            </Text>
          </Group>
        ))}
      </Group>
    </Stack>
  );
}

export function Cover({ pool }: { pool: PoolView }): ReactNode {
  const { securities, creditClaims, triparty, external, deposits, cash, cashInterest } =
    pool.collateralByKind;
  const scale = Math.max(1, Number(pool.collateral), Number(pool.usable) - Number(pool.free));
  const kinds: Part[] = [
    ['Securities', securities, COLOURS.securities],
    ['Credit claims', creditClaims, COLOURS.creditClaims],
    ['Triparty', triparty, COLOURS.triparty],
    ['External', external, COLOURS.external],
    ['Deposits', deposits, COLOURS.deposits],
    ['Cash', cash, COLOURS.cash],
    ['Interest on cash', cashInterest, COLOURS.cash],
  ];
  const uses: Part[] = [
    ['Credit', pool.credit, COLOURS.credit],
    ['Payments under way', pool.committed, COLOURS.credit],
    ['Frozen', pool.creditFreezing, COLOURS.frozen],
  ];
  return (
    <Stack>
      <Bar title="Collateral" parts={kinds} scale={scale} />
      <Bar title="Used by" parts={uses} scale={scale} />
    </Stack>
  );
}

export function History({ pool }: { pool: PoolView }): ReactNode {
  const { businessDate } = useMe();
  return (
    <Loaded query={useLive<Page<PoolDayView>>(path`/pools/${pool.id}/history?limit=60`)}>
      {({ items }) =>
        items.length === 0 ? (
          <Text c="dimmed" size="sm" ta="center" py={80}>
            The chart begins when the first business date has ended.
          </Text>
        ) : (
          <Box role="img" aria-label="Collateral and credit by day. The History tab has the figures.">
            <LineChart
              {...CHART}
              dataKey="day"
              withDots={false}
              curveType="linear"
              lineChartProps={{ accessibilityLayer: false }}
              data={[...items.toReversed(), { ...pool, businessDate }].map((day) => ({
                day: dayAndMonth(day.businessDate),
                ...drawn(day),
              }))}
            />
          </Box>
        )
      }
    </Loaded>
  );
}

export function Maturities({ pool }: { pool: PoolView }): ReactNode {
  const short = (bucket: string): string => bucket.replace('up to ', '≤').replace(/ (m|y).*/, '$1');
  return (
    <Loaded query={useLive<{ buckets: MaturityView[] }>(path`/pools/${pool.id}/maturities`)}>
      {({ buckets }) => (
        <Box
          role="img"
          aria-label={buckets
            .map(
              ({ bucket, collateral, credit }) =>
                `${bucket}: collateral ${amount(collateral)}, credit ${amount(credit)}`,
            )
            .join('. ')}
        >
          <BarChart
            {...CHART}
            dataKey="bucket"
            barChartProps={{ accessibilityLayer: false }}
            data={buckets.map((each) => ({ bucket: short(each.bucket), ...drawn(each) }))}
          />
        </Box>
      )}
    </Loaded>
  );
}
