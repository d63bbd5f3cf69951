import { LineChart } from '@mantine/charts';
import { Box, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ForecastDayView, ForecastView } from '../../api/types';
import { amount, date, dayAndMonth, isZero, sentence, words } from '../format';
import { amountColumn, dateColumn, Grid, type Column } from '../parts/grid';
import { Loaded } from '../parts/loaded';
import { Notice } from '../parts/notice';
import { Panel } from '../parts/screen';
import { path, useLive } from '../server';
import { COLOURS } from '../shell/theme';
import { CHART } from './charts';

/** A forecast values every position thirty times, so it is asked for less often than other figures. */
const REFRESH_MS = 60_000;

const SERIES = [
  { name: 'usable', label: 'Usable collateral', color: COLOURS.securities },
  { name: 'credit', label: 'Credit', color: COLOURS.credit },
  { name: 'shortfall', label: 'Shortfall', color: COLOURS.frozen },
];

function happenings({ effects, notes }: ForecastDayView): ReactNode {
  const lines = effects
    .filter(({ cause }) => cause !== 'accrual' && cause !== 'interest')
    .map(
      (effect) => `${words(effect.cause)} ${amount(effect.amount)}${effect.isin ? ` (${effect.isin})` : ''}`,
    );
  return [...lines, ...notes.map(sentence)].map((line, index) => <div key={index}>{line}</div>);
}

const COLUMNS: Column<ForecastDayView>[] = [
  dateColumn('Date', (day) => day.businessDate),
  amountColumn('Collateral', (day) => day.collateral),
  amountColumn('Credit', (day) => day.credit),
  amountColumn('Free value', (day) => day.free),
  amountColumn('Shortfall', (day) => (isZero(day.shortfall) ? null : day.shortfall)),
  { label: 'Effects besides interest', cell: happenings, kind: 'prose' },
];

function Outlook({ today, days, firstShortfall: first }: ForecastView): ReactNode {
  const all = [today, ...days];
  return (
    <>
      {first ? (
        <Notice tone="bad">
          First shortfall: {amount(first.amount)} on {date(first.businessDate)}. {sentence(first.text)}.
        </Notice>
      ) : (
        <Notice tone="good">No shortfall up to {date((days.at(-1) ?? today).businessDate)}.</Notice>
      )}
      <Panel title={`The next ${days.length} business days, at today's prices`}>
        <Box
          role="img"
          aria-label="Usable collateral, credit and shortfall by day. The table below has the figures."
        >
          <LineChart
            {...CHART}
            h={280}
            series={SERIES}
            dataKey="day"
            withDots={false}
            curveType="stepAfter"
            lineChartProps={{ accessibilityLayer: false }}
            referenceLines={
              first
                ? [
                    {
                      x: dayAndMonth(first.businessDate),
                      color: 'red.9',
                      label: 'First shortfall',
                      labelPosition: 'insideTopLeft',
                    },
                  ]
                : []
            }
            data={all.map(({ businessDate, usable, credit, shortfall }) => ({
              day: dayAndMonth(businessDate),
              usable: Number(usable),
              credit: Number(credit),
              shortfall: Number(shortfall),
            }))}
          />
        </Box>
      </Panel>
      <Panel title="Each morning, EUR">
        <Text size="sm" c="dimmed">
          A shortfall is what the pool lacks before cash is taken for it. Effects are on collateral less
          credit.
        </Text>
        <Grid label="The forecast" columns={COLUMNS} rows={all} empty="" />
      </Panel>
    </>
  );
}

export function Forecast({ pool }: { pool: string }): ReactNode {
  return (
    <Loaded query={useLive<ForecastView>(path`/pools/${pool}/forecast`, { refreshMs: REFRESH_MS })}>
      {(forecast) => <Outlook {...forecast} />}
    </Loaded>
  );
}
