import { Group, NativeSelect } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useSearchParams } from 'react-router';
import type { PoolView } from '../../api/types';
import { words } from '../format';
import { ActionButton } from '../forms/action';
import { TypedInput } from '../forms/typed-input';
import type { Action } from '../forms/types';
import { spelled, understood } from '../forms/values';
import { Status } from '../parts/cells';
import { amountColumn, type Column } from '../parts/grid';
import { List } from '../parts/list';
import { AssetName } from '../reference-data/asset-name';
import { path, useLive } from '../server';
import { useMe } from '../shell/session';

type Line = Partial<Record<string, string>>;

const text = (label: string, field: string): Column<Line> => ({ label, cell: (line) => line[field] });
const figure = (label: string, field: string): Column<Line> =>
  amountColumn(label, (line) => line[field] ?? null);

const SECURITY: Column<Line> = {
  label: 'Security',
  kind: 'prose',
  cell: ({ isin }) => <AssetName isin={isin} />,
};

const COLUMNS: Record<string, Column<Line>[]> = {
  holdings: [SECURITY, figure('Settled nominal', 'quantity')],
  transactions: [
    text('Reference', 'reference'),
    { label: 'By', cell: ({ cause = '' }) => words(cause) },
    SECURITY,
    figure('Nominal', 'quantity'),
  ],
  pending: [
    text('Reference', 'reference'),
    { label: 'Kind', cell: ({ kind = '' }) => words(kind) },
    SECURITY,
    figure('Open nominal', 'quantity'),
    { label: 'Status', cell: ({ status = '' }) => <Status of={status} /> },
  ],
  claims: [
    text('Reference', 'reference'),
    text('Id', 'id'),
    figure('Outstanding', 'outstanding'),
    figure('Value, EUR', 'value'),
  ],
};

const subscribe = (address: string, reports: string[]): Action => ({
  title: 'Subscriptions',
  needs: 'reports:subscribe',
  intro:
    'At each end of day, over A2A: the pool position (colr.016), holdings (semt.002), transactions (semt.017), pending instructions (semt.018) and credit claims.',
  fields: [
    {
      name: 'reports',
      label: 'Reports',
      kind: 'choices',
      options: ['colr.016', 'semt.002', 'semt.017', 'semt.018', 'colr.xxx.ccstatement'],
      initial: reports,
    },
  ],
  request: (body) => ({ method: 'PUT', path: address, body }),
});

export function Statements({ pool, mayInstruct }: { pool: PoolView; mayInstruct: boolean }): ReactNode {
  const { businessDate } = useMe();
  const [address, setAddress] = useSearchParams();
  const kind = Object.keys(COLUMNS).find((each) => each === address.get('report')) ?? 'holdings';
  const [typed, setTyped] = useState(() => spelled('date', address.get('date') ?? businessDate));
  const dateIn = (given: string): string | undefined =>
    given.trim() === '' ? businessDate : understood('date', given);
  const date = dateIn(typed);
  const subscriptions = path`/parties/${pool.counterparty}/subscriptions`;
  const reports = useLive<{ reports: string[] }>(mayInstruct ? subscriptions : null).data?.reports;
  return (
    <>
      <Group gap="xs" align="flex-start">
        <NativeSelect
          label="Report"
          value={kind}
          data={Object.keys(COLUMNS).map((value) => ({ value, label: words(value) }))}
          onChange={({ target }) => setAddress({ report: target.value, date: date ?? businessDate })}
        />
        <TypedInput
          label="Business date"
          kind="date"
          w={240}
          value={typed}
          onChange={(given) => {
            setTyped(given);
            setAddress({ report: kind, date: dateIn(given) ?? businessDate }, { replace: true });
          }}
        />
        {reports && <ActionButton ml="auto" mt="lg" action={() => subscribe(subscriptions, reports)} />}
      </Group>
      {date !== undefined && (
        <List
          key={kind}
          label={words(kind)}
          path={path`/pools/${pool.id}/statements/${kind}?date=${date}`}
          columns={[text('Account', 'account'), ...(COLUMNS[kind] ?? [])]}
          empty="There is nothing to report for this date."
        />
      )}
    </>
  );
}
