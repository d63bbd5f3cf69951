import { Table, Text, UnstyledButton, VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import { amount, date } from '../format';

export interface Column<Row> {
  label: string;
  cell: (row: Row) => ReactNode;
  /** The API's name for the field. */
  sort?: string;
  kind?: 'number' | 'prose' | 'actions';
}

export function amountColumn<Row>(
  label: string,
  value: (row: Row) => string | null,
  sort?: string,
): Column<Row> {
  return { label, cell: (row) => amount(value(row)), kind: 'number', ...(sort !== undefined && { sort }) };
}

export function dateColumn<Row>(
  label: string,
  value: (row: Row) => string | null,
  sort?: string,
): Column<Row> {
  return { label, cell: (row) => date(value(row)), ...(sort !== undefined && { sort }) };
}

export interface Sorting {
  sort: string;
  onSort: (sort: string) => void;
}

function Heading<Row>({ column, sorting }: { column: Column<Row>; sorting: Sorting | undefined }): ReactNode {
  const { label, sort: field, kind } = column;
  if (kind === 'actions')
    return (
      <Table.Th>
        <VisuallyHidden>{label}</VisuallyHidden>
      </Table.Th>
    );
  const align = kind === 'number' ? kind : undefined;
  if (field === undefined || !sorting) return <Table.Th className={align}>{label}</Table.Th>;
  const direction =
    sorting.sort === field ? 'ascending' : sorting.sort === `-${field}` ? 'descending' : 'none';
  return (
    <Table.Th className={align} aria-sort={direction}>
      <UnstyledButton
        fz="inherit"
        fw="inherit"
        onClick={() => sorting.onSort(direction === 'ascending' ? `-${field}` : field)}
      >
        {label}
        <span aria-hidden>{{ ascending: ' ↑', descending: ' ↓', none: '' }[direction]}</span>
      </UnstyledButton>
    </Table.Th>
  );
}

interface GridProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  /** What to say, and to do, when there are no rows. */
  empty: string;
  /** Needed where a row has buttons, so that the focus stays with its row when the list refreshes. */
  keyOf?: ((row: Row) => string | number) | undefined;
  sorting?: Sorting;
  /** A last row, by the labels of its columns. */
  total?: Partial<Record<string, string>> | undefined;
}

export function Grid<Row>({ label, columns, rows, empty, keyOf, sorting, total }: GridProps<Row>): ReactNode {
  if (rows.length === 0) {
    return (
      <Text c="dimmed" ta="center" py="xl" size="sm">
        {empty}
      </Text>
    );
  }
  return (
    <div className="scrolls" role="region" aria-label={`${label}, as a table`} tabIndex={0}>
      <Table highlightOnHover verticalSpacing={8}>
        <Table.Thead>
          <Table.Tr>
            {columns.map((column) => (
              <Heading key={column.label} column={column} sorting={sorting} />
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((row, index) => (
            <Table.Tr key={keyOf?.(row) ?? index}>
              {columns.map(({ label: name, cell, kind }) => (
                <Table.Td key={name} className={kind}>
                  {cell(row) ?? (kind === 'actions' ? null : '–')}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
        {total && (
          <Table.Tfoot>
            <Table.Tr>
              {columns.map(({ label: name, kind }) => (
                <Table.Td key={name} className={kind} fw={650}>
                  {total[name]}
                </Table.Td>
              ))}
            </Table.Tr>
          </Table.Tfoot>
        )}
      </Table>
    </div>
  );
}
