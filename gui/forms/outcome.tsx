import { Code, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { EffectView, NamedPoolView, PreviewView } from '../../api/types';
import { describeReasons, difference, sentence } from '../format';
import { amountColumn, Grid } from '../parts/grid';
import { Notice } from '../parts/notice';
import { path, Refused, useLive } from '../server';
import { FileEffect } from './file-effect';

type Figures = NonNullable<PreviewView['pool']>;

/** What the routes answer, as far as a dialog cares. Those that change a pool's settings answer with the pool. */
export interface Answer extends Partial<Figures> {
  id: string;
  preview?: PreviewView;
  approval?: { id: string };
  rows?: number;
  effect?: EffectView;
  notes?: string[];
  token?: string;
  password?: string;
  half?: 'first' | 'second';
}

export function Effect({ pool, after }: { pool: string; after: Partial<Figures> }): ReactNode {
  const now = useLive<NamedPoolView>(path`/pools/${pool}`).data;
  if (!now || after.free === undefined) return null;
  const rows = [
    ['Collateral', now.collateral, after.collateral],
    ['Credit', now.credit, after.credit],
    ['Free value', now.free, after.free],
    ['Credit line', now.creditLine.suggested, after.creditLine?.suggested],
  ];
  const figure = (index: number) => (row: (string | undefined)[]) => row[index] ?? null;
  const columns = [
    { label: `${now.counterpartyName}, ${pool}`, cell: figure(0) },
    amountColumn('Now', figure(1)),
    amountColumn('Afterwards', figure(2)),
    amountColumn('Change', ([, before, then]: (string | undefined)[]) =>
      before && then ? difference(then, before) : null,
    ),
  ];
  return <Grid label="Effect on the pool" columns={columns} rows={rows} empty="" />;
}

export function Trial({ answer, pool }: { answer: Omit<Answer, 'id'>; pool: string | undefined }): ReactNode {
  const { preview, rows = 0, effect, notes = preview?.notes ?? [] } = answer;
  const isAboutOnePool = pool !== undefined && (!effect || (preview !== undefined && rows === 1));
  if (preview && preview.refusals.length > 0)
    return <Notice tone="bad">This would be rejected. {describeReasons(preview.refusals)}.</Notice>;
  return (
    <>
      {effect && !isAboutOnePool && <FileEffect rows={rows} effect={effect} />}
      {notes.map((note) => (
        <Notice key={note} tone="waiting">
          {sentence(note)}
        </Notice>
      ))}
      {isAboutOnePool && <Effect pool={pool} after={preview?.pool ?? answer} />}
    </>
  );
}

export function Refusal({ error }: { error: Error }): ReactNode {
  const rows = error instanceof Refused ? error.errors.filter(({ row }) => row !== undefined) : [];
  if (rows.length === 0) return <Notice tone="bad">{error.message}</Notice>;
  return (
    <>
      <Notice tone="bad">Nothing will be loaded until these are corrected.</Notice>
      <Grid
        label="Faulty rows"
        rows={rows}
        empty=""
        columns={[
          { label: 'Row', kind: 'number', cell: ({ row }) => row },
          { label: 'Column', cell: ({ column }) => column },
          {
            label: 'Problem',
            kind: 'prose',
            cell: ({ value, cause }) => (value === undefined ? cause : `"${value}" ${cause}`),
          },
        ]}
      />
    </>
  );
}

const ABOUT_HALVES = {
  first: 'It works once a second user has approved, who is given the half that follows it.',
  second: 'It follows the half that the author of the entry was given.',
};

export function Secret({ answer: { token, password, half } }: { answer: Answer }): ReactNode {
  return (
    <Stack gap="xs">
      <Text size="sm">
        Copy this {half && `${half} half of the `}
        {token === undefined ? 'password' : 'token'} now. It is not stored, and will not be shown again.
      </Text>
      {half && <Text size="sm">{ABOUT_HALVES[half]} Give it only to the user whom it is for.</Text>}
      <Code fz="sm" p="sm" style={{ userSelect: 'all', overflowWrap: 'anywhere' }}>
        {token ?? password}
      </Code>
    </Stack>
  );
}
