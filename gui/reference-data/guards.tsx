import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { GuardsView, HeldChangeView } from '../../api/types';
import { decimal, sentence, words } from '../format';
import { ActionButton } from '../forms/action';
import type { Action } from '../forms/types';
import { Status } from '../parts/cells';
import { dateColumn, type Column } from '../parts/grid';
import { List } from '../parts/list';
import { Facts, Panel } from '../parts/screen';
import { useLive } from '../server';

const FIGURES = [
  ['priceMovePercent', 'Suspect move of a price, %', 'percent'],
  ['rateMovePercent', 'Suspect move of an exchange rate, %', 'percent'],
  ['listLossPercent', 'Suspect loss of a full list, %', 'percent'],
  ['staleAfterDays', 'Stale after, business days', 'count'],
  ['worthlessAfterDays', 'Worthless after, business days', 'count'],
  ['feedsDueAt', 'Daily files are due at', 'time-of-day'],
] as const;

const MODES = {
  hold: 'Hold: suspect rises and lists wait, and data that is too old values nothing',
  warn: 'Warn: what is suspect or old is named, and counts',
};

const changeGuards = (guards: GuardsView): Action => ({
  title: 'Change the guards',
  needs: 'market-data:load',
  intro: 'Every pool is revalued at once. What is held already stays held.',
  fields: [
    {
      name: 'mode',
      label: 'Mode',
      kind: 'choice',
      inWords: true,
      options: ['hold', 'warn'],
      initial: guards.mode,
    },
    ...FIGURES.map(([name, label, kind]) => ({ name, label, kind, initial: String(guards[name]) })),
    { name: 'reason', label: 'Reason' },
  ],
  request: (body) => ({ method: 'PUT', path: '/market-data/guards', body }),
});

export function Guards(): ReactNode {
  const guards = useLive<GuardsView>('/market-data/guards').data;
  if (!guards) return null;
  return (
    <Panel title="Guards" actions={<ActionButton action={() => changeGuards(guards)} />}>
      <Facts
        rows={[
          ['Mode', MODES[guards.mode]],
          ...FIGURES.map(([name, label]): [string, ReactNode] => [label, decimal(String(guards[name]))]),
        ]}
      />
    </Panel>
  );
}

const decide = ({ id, feed, subject, cause }: HeldChangeView, verdict: 'released' | 'discarded'): Action => ({
  title: verdict === 'released' ? 'Release' : 'Discard',
  needs: 'market-data:load',
  isGrave: verdict === 'released',
  intro: `${subject}: ${sentence(cause)}.`,
  fields: [
    { name: 'reason', label: 'Reason' },
    { name: 'all', label: `Also all else that ${feed} has held`, kind: 'check', optional: true },
  ],
  request: ({ reason, all }) => ({
    path: '/market-data/held/decision',
    body: { feed, verdict, reason, ...(all !== true && { ids: [id] }) },
  }),
});

const COLUMNS: Column<HeldChangeView>[] = [
  { label: 'File', sort: 'feed', cell: ({ feed }) => feed },
  { label: 'About', sort: 'subject', cell: ({ subject }) => subject },
  dateColumn('Date', (row) => row.date, 'date'),
  { label: 'Why it is suspect', kind: 'prose', cell: ({ cause }) => sentence(cause) },
  { label: 'Status', sort: 'status', cell: ({ status }) => <Status of={status} /> },
  {
    label: 'Decision',
    kind: 'prose',
    cell: ({ status, decidedBy, reason }) => decidedBy && `${words(status)} by ${decidedBy}: ${reason ?? ''}`,
  },
  {
    label: 'Actions',
    kind: 'actions',
    cell: (change) =>
      change.status === 'held' && (
        <Group gap="xs" wrap="nowrap">
          <ActionButton size="compact-sm" action={() => decide(change, 'released')} />
          <ActionButton size="compact-sm" action={() => decide(change, 'discarded')} />
        </Group>
      ),
  },
];

export function HeldChanges(): ReactNode {
  return (
    <List
      label="Suspect changes"
      prefix="held-"
      path="/market-data/held"
      columns={COLUMNS}
      keyOf={({ id }) => id}
      search="ISIN, currency or file"
      filters={[
        { name: 'status', options: ['held', 'released', 'discarded', 'superseded'], initial: 'held' },
      ]}
      empty="Nothing waits for the operator."
    />
  );
}
