import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { EffectView } from '../../api/types';
import { amount, sentence } from '../format';
import { amountColumn, Grid, type Column } from '../parts/grid';
import { Notice } from '../parts/notice';

const POOL_COLUMNS: Column<EffectView['pools'][number]>[] = [
  { label: 'Pool', cell: ({ id }) => id },
  amountColumn('Free now', ({ before }) => before.free),
  amountColumn('Free afterwards', ({ after }) => after.free),
  amountColumn('Collateral afterwards', ({ after }) => after.collateral),
  amountColumn('Credit afterwards', ({ after }) => after.credit),
];

const LABELS = { added: 'Added', changed: 'Changed', dropped: 'Dropped' };

/** What a file would do, before it is confirmed. */
export function FileEffect({ rows, effect }: { rows: number; effect: EffectView }): ReactNode {
  const { examples, pools, poolsChanged, warnings } = effect;
  const changes = (['added', 'changed', 'dropped'] as const).map((what) => ({
    label: LABELS[what],
    count: String(effect[what]),
    named: examples[what].join(', ') + (effect[what] > examples[what].length ? ', …' : ''),
  }));
  return (
    <>
      {warnings.map((warning) => (
        <Notice key={warning} tone="bad">
          {sentence(warning)}.
        </Notice>
      ))}
      {warnings.length === 0 && rows > 1 && (
        <Notice tone="good">All {amount(String(rows))} rows are in order.</Notice>
      )}
      <Grid
        label="Effect on what is stored"
        rows={changes}
        empty=""
        columns={[
          { label: 'Entries', cell: ({ label }) => label },
          amountColumn<(typeof changes)[number]>('Number', ({ count }) => count),
          { label: 'Which', kind: 'prose', cell: ({ named }) => named },
        ]}
      />
      {pools.length > 0 ? (
        <Grid label="Effect on the pools" rows={pools} empty="" columns={POOL_COLUMNS} />
      ) : (
        <Text size="sm">No pool would change.</Text>
      )}
      {poolsChanged > pools.length && (
        <Text size="sm">{amount(String(poolsChanged - pools.length))} more pools would change.</Text>
      )}
    </>
  );
}
