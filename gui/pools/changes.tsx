import { Group, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { BridgeView, ChangesView } from '../../api/types';
import { amount, isZero, words } from '../format';
import { Grid, type Column } from '../parts/grid';
import { Loaded } from '../parts/loaded';
import { Notice } from '../parts/notice';
import { Panel } from '../parts/screen';
import { path, useLive } from '../server';
import { useMe } from '../shell/session';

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
    opening: `End of ${from}`,
    unsplit: 'Revaluation, not split',
    closing: to,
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
  const { businessDate } = useMe();
  const [dates, setDates] = useState<{ from?: string; to?: string }>({});
  // A year that is still being typed is not asked for.
  const given = new URLSearchParams(Object.entries(dates).filter(([, date]) => /^[1-9]\d{3}-/.test(date)));
  const query = useLive<ChangesView>(`${path`/pools/${pool}/changes`}?${given.toString()}`, {
    keepsLast: true,
    refreshMs: REFRESH_MS,
  });
  const input = (name: 'from' | 'to', label: string): ReactNode => (
    <TextInput
      type="date"
      label={label}
      max={businessDate}
      value={dates[name] ?? query.data?.[name] ?? ''}
      onChange={({ target }) =>
        setDates({
          ...(query.data && { from: query.data.from, to: query.data.to }),
          ...dates,
          [name]: target.value,
        })
      }
    />
  );
  return (
    <Panel title="Why the pool changed">
      <Group mb="md">
        {input('from', 'From the end of')}
        {input('to', 'To')}
      </Group>
      {query.error ? (
        <Notice tone="bad">{query.error.message}</Notice>
      ) : (
        <Loaded query={query}>{(changes) => <Bridges {...changes} />}</Loaded>
      )}
    </Panel>
  );
}
