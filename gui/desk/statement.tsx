import { Button, Group, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { StatementView } from '../../api/types';
import { amount, currentStyle, date } from '../format';
import { ForPeriod, usePeriod } from '../forms/period';
import { type Column, Grid } from '../parts/grid';
import { Panel } from '../parts/screen';
import { path } from '../server';

const REFRESH_MS = 60_000;
const MOST_ROWS_SHOWN = 12;

const KINDS = { euro: 'number', figure: 'number', name: 'prose', text: undefined, date: undefined } as const;

type Section = StatementView['sections'][number];
type Cells = Section['rows'][number];

function Part({ title, columns, rows, total }: Section): ReactNode {
  const shown = (cells: Cells, index: number): string => {
    const [cell = null, kind] = [cells[index], columns[index]?.kind];
    if (cell === null) return '';
    return kind === 'date' ? date(cell) : kind === 'euro' || kind === 'figure' ? amount(cell) : cell;
  };
  return (
    <Panel title={title}>
      <Grid
        label={title}
        rows={rows.slice(0, MOST_ROWS_SHOWN)}
        columns={columns.map(({ heading, kind }, index): Column<Cells> => ({
          label: heading,
          kind: KINDS[kind],
          cell: (cells) => shown(cells, index),
        }))}
        total={
          total && Object.fromEntries(columns.map(({ heading }, index) => [heading, shown(total, index)]))
        }
        empty="None in this period."
      />
      {rows.length > MOST_ROWS_SHOWN && (
        <Text size="sm" c="dimmed" mt="xs">
          The files have all {amount(String(rows.length))} rows.
        </Text>
      )}
    </Panel>
  );
}

export function Statement({ pool }: { pool: string }): ReactNode {
  const [period, inputs] = usePeriod<StatementView>(
    path`/pools/${pool}/statement`,
    ['From', 'To'],
    REFRESH_MS,
  );
  const { data } = period.query;
  return (
    <>
      <Group align="flex-start">
        {inputs}
        <Group gap="xs" ml="auto" mt={25}>
          {data &&
            period.isCurrent &&
            Object.entries({ pdf: 'PDF', xlsx: 'Excel' }).map(([format, label]) => (
              <Button
                key={format}
                component="a"
                download
                leftSection={<IconDownload size={15} />}
                href={path`/api/v1/pools/${pool}/statement?from=${data.from}&to=${data.to}&format=${format}&style=${currentStyle()}`}
              >
                {label}
              </Button>
            ))}
        </Group>
      </Group>
      <ForPeriod period={period}>
        {({ sections }) => sections.map((section) => <Part key={section.title} {...section} />)}
      </ForPeriod>
    </>
  );
}
