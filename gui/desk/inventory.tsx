import { Anchor, Button, Stack, Text, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { InventoryView } from '../../api/types';
import { decimal, sentence } from '../format';
import { Input } from '../forms/input';
import { Refusal } from '../forms/outcome';
import { type Field, textOf, type Values } from '../forms/types';
import { completeValues } from '../forms/values';
import { amountColumn, type Column, Grid } from '../parts/grid';
import { Notice } from '../parts/notice';
import { Panel } from '../parts/screen';
import { change } from '../server';

export type InventoryLine = InventoryView['assets'][number];

const MOST_SHOWN = 8;

const FIELDS: Field[] = [
  { name: 'isin', label: 'ISIN', kind: 'asset' },
  { name: 'outside', label: 'Nominal outside', kind: 'amount', optional: true },
  { name: 'costBasisPoints', label: 'Cost, basis points a year', kind: 'percent' },
];

function NewLine({ onAdd }: { onAdd: (line: InventoryLine) => void }): ReactNode {
  const [typed, setTyped] = useState<Values>({});
  const given = completeValues(FIELDS, typed);
  return (
    <form
      className="in-a-row"
      onSubmit={(event) => {
        event.preventDefault();
        if (!given) return;
        onAdd({
          isin: textOf(given.isin),
          outside: textOf(given.outside ?? '0'),
          costBasisPoints: textOf(given.costBasisPoints),
        });
        setTyped({});
      }}
    >
      {FIELDS.map((field) => (
        <Input
          key={field.name}
          field={field}
          value={typed[field.name]}
          options={[]}
          isFirst={false}
          onChange={(value) => setTyped({ ...typed, [field.name]: value })}
        />
      ))}
      <Button type="submit" variant="default" disabled={!given}>
        Add
      </Button>
    </form>
  );
}

export function Inventory({
  lines,
  onChange,
}: {
  lines: InventoryLine[];
  onChange: (lines: InventoryLine[]) => void;
}): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const reading = useMutation({
    mutationFn: (file: File) => change<InventoryView>({ path: '/inventory-files', body: file }),
    onSuccess: ({ assets }) => onChange(assets),
  });
  const without = (isin: string): InventoryLine[] => lines.filter((line) => line.isin !== isin);
  const columns: Column<InventoryLine>[] = [
    { label: 'ISIN', cell: ({ isin }) => isin },
    amountColumn('Nominal outside', ({ outside }) => outside),
    { label: 'Cost, basis points', kind: 'number', cell: ({ costBasisPoints }) => decimal(costBasisPoints) },
    {
      label: 'Actions',
      kind: 'actions',
      cell: ({ isin }) => (
        <Button
          variant="subtle"
          size="compact-sm"
          aria-label={`Remove ${isin}`}
          onClick={() => onChange(without(isin))}
        >
          Remove
        </Button>
      ),
    },
  ];
  return (
    <Panel
      title="Your inventory"
      actions={
        lines.length > 0 && (
          <Button variant="subtle" size="compact-sm" onClick={() => onChange([])}>
            Clear
          </Button>
        )
      }
    >
      <Stack gap="sm">
        <Text size="sm" c="dimmed">
          What you could pledge, and what pledging costs you. List a bond of the pool too if it may leave.
          Only this browser keeps the list.
        </Text>
        <TextInput
          type="file"
          label="From a file"
          styles={{ input: { height: 'auto' } }}
          description={
            <>
              A CSV or .xlsx file like{' '}
              <Anchor href="/api/v1/inventory-files/template?format=xlsx" download inherit underline="always">
                this template
              </Anchor>
            </>
          }
          onChange={({ target: { files } }) => files?.[0] && reading.mutate(files[0])}
        />
        {reading.error && <Refusal error={reading.error} />}
        {reading.data?.notes.map((note) => (
          <Notice key={note} tone="waiting">
            {sentence(note)}
          </Notice>
        ))}
        <NewLine onAdd={(line) => onChange([line, ...without(line.isin)])} />
        <Grid
          label="Inventory"
          columns={columns}
          rows={showsAll ? lines : lines.slice(0, MOST_SHOWN)}
          keyOf={({ isin }) => isin}
          empty="Choose a file, or add a line."
        />
        {!showsAll && lines.length > MOST_SHOWN && (
          <Button variant="subtle" onClick={() => setShowsAll(true)}>
            Show all {lines.length}
          </Button>
        )}
      </Stack>
    </Panel>
  );
}
