import { SimpleGrid, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { StressView } from '../../api/types';
import { amount, isZero, sentence } from '../format';
import { Named, To } from '../parts/cells';
import { amountColumn, type Column, Grid } from '../parts/grid';
import { Notice } from '../parts/notice';
import { Screen, Tile } from '../parts/screen';
import { ScenarioForm } from '../pools/scenario-form';
import { path } from '../server';

const MOST_COVERED_SHOWN = 20;

const COLUMNS: Column<StressView['pools'][number]>[] = [
  {
    label: 'Counterparty',
    kind: 'prose',
    cell: ({ id, counterpartyName }) => (
      <Named detail={id}>
        <To page={path`/pools/${id}`}>{counterpartyName}</To>
      </Named>
    ),
  },
  amountColumn('Credit', ({ credit }) => credit),
  amountColumn('Free now', ({ freeBefore }) => freeBefore),
  amountColumn('Free then', ({ free }) => free),
  {
    label: 'Short by',
    kind: 'number',
    cell: ({ marginCall }) =>
      isZero(marginCall) ? null : <span className="status bad">{amount(marginCall)}</span>,
  },
];

function Result({ total, before, pools, notes }: StressView): ReactNode {
  const short = pools.filter(({ marginCall }) => !isZero(marginCall)).length;
  return (
    <Stack>
      <Notice tone={short > 0 ? 'bad' : 'good'}>
        {short > 0
          ? `${short} of ${pools.length} pools would be short, by ${amount(total.marginCall)} in all.`
          : 'Every pool would be covered.'}
      </Notice>
      {notes.map((note) => (
        <Notice key={note} tone="waiting">
          {sentence(note)}
        </Notice>
      ))}
      <SimpleGrid cols={{ base: 1, sm: 3 }}>
        <Tile label="Collateral now, EUR" value={amount(before.collateral)} />
        <Tile label="Collateral then, EUR" value={amount(total.collateral)} />
        <Tile label="Credit then, EUR" value={amount(total.credit)} />
      </SimpleGrid>
      <Grid
        label="The pools, worst first"
        columns={COLUMNS}
        rows={pools.slice(0, short + MOST_COVERED_SHOWN)}
        empty="There are no pools."
      />
    </Stack>
  );
}

export function StressPage(): ReactNode {
  return (
    <Screen title="Stress" about="One change in the markets for all pools at once. Nothing is stored.">
      <ScenarioForm<StressView> address="/stress" shift="-10" isMarketWide resultTitle="The pools then, EUR">
        {(answer) => <Result {...answer} />}
      </ScenarioForm>
    </Screen>
  );
}
