import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BridgeView, ChangesView } from '../../api/types';
import { amount, date, isZero, words } from '../format';
import { ForPeriod, usePeriod } from '../forms/period';
import { type Column, Grid } from '../parts/grid';
import { Panel } from '../parts/screen';
import { path } from '../server';

const REFRESH_MS = 15_000;

type Part = keyof BridgeView;
const PARTS: Part[] = [
  'opening',
  'movements',
  'prices',
  'haircuts',
  'exchangeRates',
  'interest',
  'unsplit',
  'closing',
];

function Bridges({ from, to, collateral, credit, collateralByKind }: ChangesView): ReactNode {
  const labels: Partial<Record<Part, string>> = {
    opening: `End of ${date(from)}`,
    unsplit: 'Revaluation, not split',
    closing: date(to),
  };
  const stressed = (part: Part, text: string): ReactNode =>
    part === 'opening' || part === 'closing' ? <b>{text}</b> : text;
  const kinds = Object.entries(collateralByKind).filter(([, bridge]) => !Object.values(bridge).every(isZero));
  const bridges = Object.entries({ ...Object.fromEntries(kinds), allCollateral: collateral, credit });
  const columns: Column<Part>[] = [
    { label: 'EUR', cell: (part) => stressed(part, labels[part] ?? words(part)) },
    ...bridges.map(([name, bridge]): Column<Part> => ({
      label: words(name),
      kind: 'number',
      cell: (part) => stressed(part, amount(bridge[part])),
    })),
  ];
  const rows = PARTS.filter(
    (part) => part !== 'unsplit' || bridges.some(([, { unsplit }]) => !isZero(unsplit)),
  );
  return <Grid label="The causes" columns={columns} rows={rows} empty="" />;
}

export function Changes({ pool }: { pool: string }): ReactNode {
  const [period, inputs] = usePeriod<ChangesView>(
    path`/pools/${pool}/changes`,
    ['From the end of', 'To'],
    REFRESH_MS,
  );
  return (
    <Panel title="Why the pool changed">
      <Group mb="md" align="flex-start">
        {inputs}
      </Group>
      <ForPeriod period={period}>{(changes) => <Bridges {...changes} />}</ForPeriod>
    </Panel>
  );
}
