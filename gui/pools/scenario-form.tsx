import { Button, Fieldset, Group, NativeSelect, SimpleGrid, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Input } from '../forms/input';
import type { Values } from '../forms/types';
import { completeValues, optionsOf, shownValues } from '../forms/values';
import { Notice } from '../parts/notice';
import { Panel } from '../parts/screen';
import { change } from '../server';
import { CHANGE_KINDS, type ChangeKind, type ChangeName, isAboutMarkets, scenarioOf } from './scenario';

interface Row {
  key: number;
  name: ChangeName;
  typed: Values;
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

interface ScenarioFormProps<Answer> {
  address: string;
  /** Of all prices, to begin with. */
  shift: string;
  /** Only what happens to all pools alike can be chosen, and the result gets the whole width. */
  isMarketWide?: boolean;
  resultTitle: string;
  children: (answer: Answer) => ReactNode;
}

export function ScenarioForm<Answer>({
  address,
  shift,
  isMarketWide = false,
  resultTitle,
  children,
}: ScenarioFormProps<Answer>): ReactNode {
  const [rows, setRows] = useState<Row[]>([{ key: 0, name: 'All prices move', typed: { shift } }]);
  const asking = useMutation({
    mutationFn: (body: object) => change<Answer>({ path: address, body }),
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
  const addable = (Object.keys(CHANGE_KINDS) as ChangeName[])
    .filter((name) => !isMarketWide || isAboutMarkets(name))
    .filter((name) => CHANGE_KINDS[name].into !== 'request' || !rows.some((row) => row.name === name));

  return (
    <SimpleGrid cols={{ base: 1, lg: isMarketWide ? 1 : 2 }} style={{ alignItems: 'start' }}>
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
      <Panel title={resultTitle}>
        {asking.error && <Notice tone="bad">{asking.error.message}</Notice>}
        {asking.data && children(asking.data)}
        {!asking.data && !asking.error && (
          <Text c="dimmed" size="sm" ta="center" py="xl">
            Fill in the changes, and work it out. Nothing is stored or sent.
          </Text>
        )}
      </Panel>
    </SimpleGrid>
  );
}
