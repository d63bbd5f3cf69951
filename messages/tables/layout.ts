import type { Column, Conventions } from './columns';
import { columnKey } from './grid';
import { refuseFile } from './problems';

export type Columns = Record<string, Column<unknown>>;
export type ValuesOf<C extends Columns> = { [Field in keyof C]: ReturnType<C[Field]['read']> };

export interface Layout<C extends Columns> {
  columns: C;
  /** Two rows with one key must agree. */
  key: (values: ValuesOf<C>) => unknown[];
  /** The currency of a row's money. It is euro where this says none. */
  currency?: (values: ValuesOf<C>) => string | null;
  /** What is odd about a row that may yet be right. The sender hears it as a note. */
  doubt?: (values: ValuesOf<C>) => string | false | undefined;
  /** For a published layout: how it spells things, and that its other columns are expected. */
  published?: Conventions;
  /** Its publisher writes N/A for an empty cell. */
  hasEmptyWords?: boolean;
}

export interface Located {
  field: string;
  column: Column<unknown>;
  /** The documented one. */
  name: string;
  /** -1 when the file does not have the column. */
  index: number;
}

export function locate(columns: Columns, header: string[]): Located[] {
  return Object.entries(columns).map(([field, column]) => {
    const [keys, name] = [column.names.map(columnKey), column.names[0] ?? field];
    const isIt = (heading: string): boolean => keys.includes(columnKey(heading));
    if (header.filter(isIt).length > 1)
      refuseFile(`The header has column ${name} twice, or merged over several columns`);
    return { field, column, name, index: header.findIndex(isIt) };
  });
}
