import { Group } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { BridgeView, ChangesView } from '../../api/types';
import { amount, date, isZero, words } from '../format';
import { TypedInput } from '../forms/typed-input';
import { spelled, understood } from '../forms/values';
import { Grid, type Column } from '../parts/grid';
import { Loaded } from '../parts/loaded';
import { Notice } from '../parts/notice';
import { Panel } from '../parts/screen';
import { path, useLive } from '../server';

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

type End = 'from' | 'to';

export function Changes({ pool }: { pool: string }): ReactNode {
  const [typed, setTyped] = useState<Partial<Record<End, string>>>({});
  const dates = Object.entries(typed)
    .filter(([, text]) => text.trim() !== '')
    .map(([end, text]) => [end, understood('date', text) ?? '']);
  const isUnderstood = dates.every(([, day]) => day !== '');
  const query = useLive<ChangesView>(
    isUnderstood ? `${path`/pools/${pool}/changes`}?${new URLSearchParams(dates).toString()}` : null,
    { keepsLast: true, refreshMs: REFRESH_MS },
  );
  const shown = {
    ...(query.data && { from: spelled('date', query.data.from), to: spelled('date', query.data.to) }),
    ...typed,
  };
  const input = (end: End, label: string): ReactNode => (
    <TypedInput
      kind="date"
      label={label}
      w={240}
      value={shown[end] ?? ''}
      onChange={(text) => setTyped({ ...shown, [end]: text })}
    />
  );
  return (
    <Panel title="Why the pool changed">
      <Group mb="md" align="flex-start">
        {input('from', 'From the end of')}
        {input('to', 'To')}
      </Group>
      {query.error ? (
        <Notice tone="bad">{query.error.message}</Notice>
      ) : (
        isUnderstood && <Loaded query={query}>{(changes) => <Bridges {...changes} />}</Loaded>
      )}
    </Panel>
  );
}
