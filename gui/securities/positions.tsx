import { Anchor, Button, Checkbox, Drawer, Group, NativeSelect, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useSearchParams } from 'react-router';
import type { PositionGroupView, PositionRowView } from '../../api/types';
import { words } from '../../domain/typing/names';
import { amount, decimal, isZero, percent } from '../format';
import { ActionButton } from '../forms/action';
import { Named, Status, To } from '../parts/cells';
import { amountColumn, type Column, dateColumn } from '../parts/grid';
import { List } from '../parts/list';
import { Screen } from '../parts/screen';
import { path } from '../server';
import { useMe } from '../shell/session';
import { demobilise, type InstructionPlace } from './actions';
import { nameOfPosition, release, swap } from './movements';
import { Position } from './position';

type Row = PositionRowView;

const GROUPINGS = [
  'issuer',
  'country',
  'assetClass',
  'currency',
  'account',
  'coupon',
  'maturity',
  'nominal',
  'price',
  'haircut',
  'value',
];

const CLASSES: Partial<Record<string, string>> = {
  I: 'Central governments',
  II: 'Regions, agencies, covered bonds',
  III: 'Corporates and others',
  IV: 'Unsecured bank bonds',
  V: 'Asset-backed securities',
};
const COUNTRIES = new Intl.DisplayNames('en', { type: 'region' });

export function nameOfGroup(by: string, key: string): string {
  if (key === 'none') return 'None';
  if (by === 'assetClass') return `${CLASSES[key] ?? ''} (${key})`;
  if (by === 'country' && /^[A-Z]{2}$/.test(key))
    return key === 'XS' ? 'International' : (COUNTRIES.of(key) ?? key);
  if (by === 'coupon' || by === 'haircut') return percent(key);
  return ['nominal', 'available', 'value', 'price'].includes(by) ? `From ${amount(key)}` : key;
}

const keyOf = ({ account, isin, externalAccount }: Row): string => [account, isin, externalAccount].join(' ');

function Marks({ valuation, warnings }: Row): ReactNode {
  const marks = [
    ...(valuation?.zeroBecause ? [valuation.zeroBecause] : []),
    ...(valuation?.stale ?? []).map((input) => `stale-${input}`),
  ];
  return (
    <>
      {marks.map((mark) => (
        <span key={mark}>
          {' '}
          <Status of={mark} />
        </span>
      ))}
      {warnings.length > 0 && (
        <>
          {' '}
          <span className="status waiting" title={warnings.join('. ')}>
            {warnings.length === 1 ? '1 warning' : `${warnings.length} warnings`}
          </span>
        </>
      )}
    </>
  );
}

function Nominal({ actual, provisional, available, currency }: Row): ReactNode {
  const details = [
    currency !== 'EUR' && currency,
    available !== actual && `${amount(available)} available`,
    provisional !== actual && `${amount(provisional)} once settled`,
  ];
  return (
    <Named detail={details.map((detail) => detail && <div key={detail}>{detail}</div>)}>
      {amount(actual)}
    </Named>
  );
}

const describing = (open: (row: Row) => void, showsPool: boolean): Column<Row>[] => [
  {
    label: 'Issuer',
    sort: 'issuer',
    kind: 'prose',
    cell: (row) => (
      <Named
        detail={
          <>
            {row.isin}
            {showsPool && (
              <>
                {' '}
                · <To page={path`/pools/${row.pool}/positions`}>{row.counterparty}</To>
              </>
            )}
            <Marks {...row} />
          </>
        }
      >
        <Anchor
          component="button"
          inherit
          fw={500}
          ta="left"
          underline="always"
          aria-label={`${nameOfPosition(row)}, ${row.isin}`}
          onClick={() => open(row)}
        >
          {row.issuer}
        </Anchor>
      </Named>
    ),
  },
  { label: 'Coupon', sort: 'coupon', kind: 'number', cell: ({ coupon }) => percent(coupon) },
  dateColumn('Maturity', ({ maturity }) => maturity, 'maturity'),
  { label: 'Nominal', sort: 'nominal', kind: 'number', cell: (row) => <Nominal {...row} /> },
  { label: 'Price', sort: 'price', kind: 'number', cell: ({ price }) => price && decimal(price) },
  { label: 'Haircut', sort: 'haircut', kind: 'number', cell: ({ haircut }) => haircut && percent(haircut) },
  amountColumn('Value, EUR', ({ value }) => value, 'value'),
];

function Groups({ by, query, tools }: { by: string; query: URLSearchParams; tools: ReactNode }): ReactNode {
  const columns: Column<PositionGroupView>[] = [
    {
      label: words(by),
      sort: 'key',
      kind: 'prose',
      cell: ({ key }) => <To page={path`?group=${by}&key=${key}`}>{nameOfGroup(by, key)}</To>,
    },
    amountColumn('Positions', ({ positions }) => String(positions), 'positions'),
    amountColumn('Value, EUR', ({ value }) => value, 'value'),
    { label: 'Share', kind: 'number', cell: ({ sharePercent }) => percent(sharePercent) },
  ];
  return (
    <List
      label="Groups"
      path={`/position-groups?${query.toString()}&by=${encodeURIComponent(by)}`}
      columns={columns}
      search="name, ISIN or account"
      sort="-value"
      tools={tools}
      empty="There are no securities."
    />
  );
}

function Selection({
  place,
  chosen,
  onClear,
}: {
  place: InstructionPlace;
  chosen: Row[];
  onClear: () => void;
}): ReactNode {
  const [only, another] = chosen;
  if (!only) return null;
  return (
    <Group className="selection" gap="xs">
      <Text size="sm" fw={600} mr="auto">
        {chosen.length} selected
      </Text>
      <Button variant="subtle" onClick={onClear}>
        Clear
      </Button>
      {!another && (
        <ActionButton
          label="Release a part"
          action={() =>
            demobilise(place, { account: only.account, isin: only.isin, quantity: only.available })
          }
        />
      )}
      <ActionButton action={() => release(place.pool, chosen)} />
      <ActionButton variant="filled" action={() => swap(place.pool, chosen)} />
    </Group>
  );
}

/** Of one pool, or of all. With a `place` they can be selected and moved. */
export function Positions({
  pool,
  place,
}: {
  pool?: string;
  place?: InstructionPlace | undefined;
}): ReactNode {
  const [address, setAddress] = useSearchParams();
  const [opened, setOpened] = useState<Row>();
  const [chosen, setChosen] = useState<Row[]>([]);
  const mayMove = useMe().may('securities:instruct') && place !== undefined;

  const narrowing = ['group', 'key', 'only'].flatMap((name) =>
    address.has(name) ? [[name, address.get(name) ?? '']] : [],
  );
  const query = new URLSearchParams([...(pool === undefined ? [] : [['pool', pool]]), ...narrowing]);
  const [by, group] = [address.get('by') ?? '', address.get('group')];
  const tools = (
    <>
      <NativeSelect
        aria-label="Grouping"
        value={by}
        onChange={({ target }) => setAddress(target.value === '' ? {} : { by: target.value })}
        data={[
          { value: '', label: 'Not grouped' },
          ...[...GROUPINGS, ...(pool === undefined ? ['counterparty'] : [])].map((value) => ({
            value,
            label: `By ${words(value).toLowerCase()}`,
          })),
        ]}
      />
      {narrowing.length > 0 && (
        <Button variant="light" onClick={() => setAddress({})} title="Show all">
          {group === null ? 'Worth nothing' : nameOfGroup(group, address.get('key') ?? '')} ×
        </Button>
      )}
    </>
  );
  if (by !== '') return <Groups by={by} query={query} tools={tools} />;

  const selecting: Column<Row> = {
    label: 'Select',
    kind: 'actions',
    cell: (row) => {
      const others = chosen.filter((each) => keyOf(each) !== keyOf(row));
      return (
        <Checkbox
          aria-label={`Select ${row.isin}`}
          disabled={isZero(row.available)}
          checked={others.length < chosen.length}
          onChange={({ target }) => setChosen(target.checked ? [...others, row] : others)}
        />
      );
    },
  };
  return (
    <>
      <List<Row, { value: string }>
        label="Positions"
        path={`/positions?${query.toString()}`}
        columns={[...(mayMove ? [selecting] : []), ...describing(setOpened, pool === undefined)]}
        keyOf={keyOf}
        search="name, ISIN or account"
        sort="-value"
        tools={tools}
        total={({ total, value }) => ({
          Issuer: `Total of ${amount(String(total))}`,
          'Value, EUR': amount(value),
        })}
        empty="There are no securities. Choose Mobilise in a pool to bring some in."
      />
      {place && <Selection place={place} chosen={chosen} onClear={() => setChosen([])} />}
      <Drawer
        opened={opened !== undefined}
        onClose={() => setOpened(undefined)}
        title={<b>{opened && nameOfPosition(opened)}</b>}
        size={500}
      >
        {opened && <Position position={opened} />}
      </Drawer>
    </>
  );
}

export function PositionsPage(): ReactNode {
  return (
    <Screen title="Positions" about="The securities of all pools that you may read">
      <Positions />
    </Screen>
  );
}
