import { Button, Fieldset, Group, NativeSelect, SimpleGrid, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { PoolView, WhatIfView } from '../../api/types';
import { amount, isZero, sentence } from '../format';
import { Input } from '../forms/input';
import type { Values } from '../forms/types';
import { completeValues, optionsOf, shownValues } from '../forms/values';
import { amountColumn, Grid, type Column } from '../parts/grid';
import { Notice } from '../parts/notice';
import { Panel } from '../parts/screen';
import { change, path } from '../server';
import { CHANGE_KINDS, scenarioOf, type ChangeKind, type ChangeName } from './scenario';

interface Row {
  key: number;
  name: ChangeName;
  typed: Values;
}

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

function ChangeInputs({ row, onChange }: { row: Row; onChange: (row: Row | null) => void }): ReactNode {
  const { fields }: ChangeKind = CHANGE_KINDS[row.name];
  const shown = shownValues(fields, row.typed);
  return (
    <Fieldset legend={row.name} p="sm">
      <SimpleGrid cols={2}>
        {fields.map((field) => (
          <Input
            key={field.name}
            field={field}
            value={shown[field.name]}
            options={optionsOf(field, shown)}
            isFirst={false}
            onChange={(value) => onChange({ ...row, typed: { ...row.typed, [field.name]: value } })}
          />
        ))}
      </SimpleGrid>
      <Group justify="flex-end">
        <Button variant="subtle" size="compact-sm" onClick={() => onChange(null)}>
          Remove
        </Button>
      </Group>
    </Fieldset>
  );
}

export function WhatIf({ pool }: { pool: string }): ReactNode {
  const [rows, setRows] = useState<Row[]>([{ key: 0, name: 'All prices move', typed: { shift: '-5' } }]);
  const asking = useMutation({
    mutationFn: (body: object) => change<WhatIfView>({ path: path`/pools/${pool}/what-if`, body }),
  });
  // An answer is never shown beside changes that it is not for.
  const edit = (edited: Row[]): void => {
    setRows(edited);
    asking.reset();
  };
  const changes = rows.flatMap(({ name, typed }) => {
    const { fields }: ChangeKind = CHANGE_KINDS[name];
    const given = completeValues(fields, shownValues(fields, typed));
    return given ? [{ name, given: given as Record<string, string> }] : [];
  });
  const addable = (Object.keys(CHANGE_KINDS) as ChangeName[]).filter(
    (name) => CHANGE_KINDS[name].into !== 'request' || !rows.some((row) => row.name === name),
  );

  return (
    <SimpleGrid cols={{ base: 1, lg: 2 }} style={{ alignItems: 'start' }}>
      <Panel title="Suppose that">
        <form
          onSubmit={(event) => {
            event.preventDefault();
            asking.mutate(scenarioOf(changes));
          }}
        >
          <Stack gap="sm">
            {rows.map((row) => (
              <ChangeInputs
                key={row.key}
                row={row}
                onChange={(edited) => edit(rows.flatMap((each) => (each === row ? (edited ?? []) : each)))}
              />
            ))}
            <Group justify="space-between" align="flex-end">
              <NativeSelect
                label="Add a change"
                value=""
                data={[{ value: '', label: 'Choose…' }, ...addable]}
                onChange={({ target }) =>
                  edit([
                    ...rows,
                    { key: (rows.at(-1)?.key ?? 0) + 1, name: target.value as ChangeName, typed: {} },
                  ])
                }
              />
              <Button type="submit" disabled={changes.length < rows.length} loading={asking.isPending}>
                Work it out
              </Button>
            </Group>
          </Stack>
        </form>
      </Panel>
      <Panel title="The pool then">
        {asking.error && <Notice tone="bad">{asking.error.message}</Notice>}
        {asking.data && <Result after={asking.data} />}
        {!asking.data && !asking.error && (
          <Text c="dimmed" size="sm" ta="center" py="xl">
            Fill in the changes, and work it out. Nothing is stored or sent.
          </Text>
        )}
      </Panel>
    </SimpleGrid>
  );
}
