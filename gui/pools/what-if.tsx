import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { PoolView, WhatIfView } from '../../api/types';
import { amount, isZero, sentence } from '../format';
import { amountColumn, type Column, Grid } from '../parts/grid';
import { Notice } from '../parts/notice';
import { path } from '../server';
import { ScenarioForm } from './scenario-form';

type Figure = [label: string, of: (pool: PoolView) => string];
const FIGURES: Figure[] = [
  ['Securities', (pool) => pool.collateralByKind.securities],
  ['Credit claims', (pool) => pool.collateralByKind.creditClaims],
  ['All collateral', (pool) => pool.collateral],
  ['Credit', (pool) => pool.credit],
  ['Free value', (pool) => pool.free],
  ['Margin call', (pool) => pool.marginCall],
  ['Credit line', (pool) => pool.creditLine.suggested],
];

function Result({ after }: { after: WhatIfView }): ReactNode {
  const columns: Column<Figure>[] = [
    { label: 'EUR', cell: ([label]) => label },
    amountColumn('Now', ([, of]) => of(after.before)),
    amountColumn('What if', ([, of]) => of(after)),
  ];
  return (
    <Stack gap="xs">
      {isZero(after.marginCall) ? (
        <Notice tone="good">The pool would be covered.</Notice>
      ) : (
        <Notice tone="bad">The pool would be short by {amount(after.marginCall)}.</Notice>
      )}
      {after.notes.map((note) => (
        <Notice key={note} tone="waiting">
          {sentence(note)}
        </Notice>
      ))}
      <Grid label="The pool now and after the changes" columns={columns} rows={FIGURES} empty="" />
    </Stack>
  );
}

export function WhatIf({ pool }: { pool: string }): ReactNode {
  return (
    <ScenarioForm<WhatIfView> address={path`/pools/${pool}/what-if`} shift="-5" resultTitle="The pool then">
      {(after) => <Result after={after} />}
    </ScenarioForm>
  );
}
