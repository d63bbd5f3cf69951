import { Button, SimpleGrid, Stack, Text } from '@mantine/core';
import { useLocalStorage } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useSearchParams } from 'react-router';
import type { PlanView } from '../../api/types';
import { amount, isZero, sentence } from '../format';
import { ActionButton } from '../forms/action';
import { Input } from '../forms/input';
import { type Field, textOf, type Values } from '../forms/types';
import { completeValues, shownValues } from '../forms/values';
import { Named } from '../parts/cells';
import { amountColumn, type Column, Grid } from '../parts/grid';
import { Notice } from '../parts/notice';
import { Facts, Panel, Tile } from '../parts/screen';
import { sendPlan } from '../securities/movements';
import { change, path } from '../server';
import { useMe } from '../shell/session';
import { Inventory, type InventoryLine } from './inventory';

const COLUMNS: Column<PlanView['movements'][number]>[] = [
  {
    label: 'Move',
    cell: ({ kind }) => (
      <span className={`status ${kind === 'mobilisation' ? 'good' : ''}`}>
        {kind === 'mobilisation' ? 'In' : 'Out'}
      </span>
    ),
  },
  {
    label: 'Security',
    kind: 'prose',
    cell: ({ name, isin, why }) => <Named detail={`${isin} · ${why}`}>{name}</Named>,
  },
  amountColumn('Nominal', ({ quantity }) => quantity),
  amountColumn('Value, EUR', ({ value }) => value),
  amountColumn('Cost a year', ({ cost }) => cost),
];

interface Asked {
  pool: string;
  keepFree: string;
  mayInstruct: boolean;
}

function Plan({ plan, pool, keepFree, mayInstruct }: Asked & { plan: PlanView }): ReactNode {
  const { movements, cost, leftOut, notes } = plan;
  const toSend = movements.map(({ kind, isin, quantity, account, otherCsd }) => ({
    kind,
    isin,
    quantity,
    account,
    otherCsd,
  }));
  return (
    <Panel
      title="The cheapest plan"
      actions={
        mayInstruct &&
        movements.length > 0 && (
          <ActionButton variant="filled" action={() => sendPlan(pool, toSend, keepFree)} />
        )
      }
    >
      <Stack gap="sm">
        <SimpleGrid cols={{ base: 2, lg: 4 }}>
          <Tile
            label="Free now, EUR"
            value={amount(plan.pool.before.free)}
            isBad={plan.pool.before.free.startsWith('-')}
          />
          <Tile label="Free then, EUR" value={amount(plan.pool.free)} />
          <Tile label="Cost a year now, EUR" value={amount(cost.before)} />
          <Tile label="Cost a year then, EUR" value={amount(cost.after)} />
        </SimpleGrid>
        {notes.map((note) => (
          <Notice key={note} tone="waiting">
            {sentence(note)}
          </Notice>
        ))}
        <Grid
          label="Movements"
          columns={COLUMNS}
          rows={movements}
          empty="No movement would lower the cost."
        />
        <Text size="sm" c="dimmed">
          The cheapest cover comes in and the dearest leaves, in the lots that each bond allows. The figures
          are those of a what-if.{' '}
          {isZero(cost.slack)
            ? 'No plan is cheaper.'
            : `No plan is cheaper by more than ${amount(cost.slack)} a year.`}
        </Text>
        {leftOut.length > 0 && (
          <details>
            <summary>What the rules leave out ({leftOut.length})</summary>
            <Facts
              rows={leftOut.map(({ isin, reason }, index) => [`${index + 1}. ${isin}`, sentence(reason)])}
            />
          </details>
        )}
      </Stack>
    </Panel>
  );
}

export function Optimise({ pool, mayInstruct }: Omit<Asked, 'keepFree'>): ReactNode {
  const [address] = useSearchParams();
  const [assets, setAssets] = useLocalStorage<InventoryLine[]>({
    key: `ecms-inventory/${useMe().id}/${pool}`,
    defaultValue: [],
    getInitialValueInEffect: false,
  });
  const [typed, setTyped] = useState<Values>({});
  const fields: Field[] = [
    {
      name: 'keepFree',
      label: 'Keep free, EUR',
      kind: 'amount',
      initial: address.get('keepFree') ?? '0',
      hint: 'Zero cures a margin call',
    },
    {
      name: 'costPerMovement',
      label: 'Cost of a movement, EUR',
      kind: 'amount',
      initial: '100',
      hint: 'One that saves less in a year is not made',
    },
  ];
  const shown = shownValues(fields, typed);
  const given = completeValues(fields, shown);
  const asking = useMutation({
    mutationFn: () =>
      change<PlanView>({ path: path`/pools/${pool}/optimisation`, body: { ...given, assets } }),
  });

  return (
    <>
      <Panel title="What you want">
        <form
          className="in-a-row"
          onSubmit={(event) => {
            event.preventDefault();
            asking.mutate();
          }}
        >
          {fields.map((field) => (
            <Input
              key={field.name}
              field={field}
              value={shown[field.name]}
              options={[]}
              isFirst={false}
              onChange={(value) => {
                setTyped({ ...typed, [field.name]: value });
                asking.reset();
              }}
            />
          ))}
          <Button type="submit" disabled={!given || assets.length === 0} loading={asking.isPending}>
            Find the cheapest
          </Button>
        </form>
      </Panel>
      {asking.error && <Notice tone="bad">{asking.error.message}</Notice>}
      {asking.data && (
        <Plan plan={asking.data} pool={pool} keepFree={textOf(given?.keepFree)} mayInstruct={mayInstruct} />
      )}
      <Inventory
        lines={assets}
        onChange={(lines) => {
          setAssets(lines);
          asking.reset();
        }}
      />
    </>
  );
}
