import {
  And,
  Equal,
  FindOperator,
  type FindOptionsOrder,
  type FindOptionsWhere,
  ILike,
  type ObjectLiteral,
  type Repository,
} from 'typeorm';
import { z } from 'zod';
import { RowRepository } from '../entities/repository';
import { Problem } from './problem';
import { count, text } from './schemas';
import { politely } from './threads/politely';

const MOST_ROWS_IN_CSV = 100_000;

export const paging = z.strictObject({
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  offset: count(1e9, 0),
  sort: z
    .string()
    .regex(/^-?\w{1,40}$/)
    .optional()
    .describe('A field, with a minus before it for descending order'),
  search: text(100).optional().describe('Text that a name or a reference must contain'),
  format: z
    .enum(['json', 'csv'])
    .optional()
    .describe(`csv gives the whole list, up to ${MOST_ROWS_IN_CSV} rows`),
  headings: z
    .enum(['fields', 'words'])
    .optional()
    .describe('Of a CSV file: the names of the fields, or words for people'),
});
export type Paging = z.output<typeof paging>;

export interface Page<Item> {
  total: number;
  items: Item[];
}

export function pageOf<Item>(item: z.ZodType<unknown, Item>): z.ZodType<unknown, Page<Item>> {
  return z.object({ total: z.number().int(), items: z.array(item) });
}

export const containing = (search: string): string => `%${search.replace(/[\\%_]/g, '\\$&')}%`;

export function windowOf({ format, limit, offset }: Pick<Paging, 'format' | 'limit' | 'offset'>): {
  take: number;
  skip: number;
} {
  return format === 'csv' ? { take: MOST_ROWS_IN_CSV, skip: 0 } : { take: limit, skip: offset };
}

interface Listing<Row> extends Paging {
  where: FindOptionsWhere<Row> | FindOptionsWhere<Row>[];
  /** The usual order. It also breaks the ties of any other, so that pages never overlap. */
  order: FindOptionsOrder<Row>;
  searchIn?: (keyof Row & string)[];
  /** For a list whose length is known without counting it. */
  total?: number | undefined;
}

function orderOf<Row extends ObjectLiteral>(
  rows: Repository<Row>,
  { sort, order }: Listing<Row>,
): FindOptionsOrder<Row> {
  if (sort === undefined) return order;
  const field = sort.replace('-', '');
  const column = rows.metadata.findColumnWithPropertyName(field);
  if (!column || field.endsWith('Hash') || column.type === 'bytea')
    throw new Problem(400, `This list cannot be sorted by ${field}`);
  const first = { [field]: sort.startsWith('-') ? 'DESC' : 'ASC' };
  return { ...first, ...order, ...first };
}

function whereOf<Row extends ObjectLiteral>({
  where,
  search,
  searchIn,
}: Listing<Row>): FindOptionsWhere<Row>[] {
  const alternatives = Array.isArray(where) ? where : [where];
  if (search === undefined || !searchIn) return alternatives;
  return alternatives.flatMap((each) =>
    searchIn.map((field) => {
      const [narrowing, sought]: [unknown, FindOperator<unknown>] = [each[field], ILike(containing(search))];
      if (narrowing === undefined) return { ...each, [field]: sought };
      return {
        ...each,
        [field]: And(
          narrowing instanceof FindOperator ? (narrowing as FindOperator<unknown>) : Equal(narrowing),
          sought,
        ),
      };
    }),
  );
}

export async function findPage<Row extends ObjectLiteral, Item>(
  rows: RowRepository<Row>,
  listing: Listing<Row>,
  view: (row: Row) => Item,
): Promise<Page<Item>> {
  const where = whereOf(listing);
  // To TypeORM, no alternatives at all would mean no condition.
  if (where.length === 0) return { total: 0, items: [] };
  const options = { where, order: orderOf(rows, listing), ...windowOf(listing) };
  const [found, total] = await Promise.all([
    listing.format === 'csv' ? rows.findLazily(options) : rows.find(options),
    listing.total ?? rows.countBy(where),
  ]);
  refuseCutExport(listing, total);
  const items: Item[] = [];
  for await (const row of politely(found)) items.push(view(row));
  return { total, items };
}

/** The filters that were given, for a `where`. */
export function given<Filters extends object>(
  filters: Filters,
): { [Key in keyof Filters]?: NonNullable<Filters[Key]> } {
  return Object.fromEntries(Object.entries(filters).filter(([, value]) => value !== undefined)) as ReturnType<
    typeof given<Filters>
  >;
}

/** For a list that is made whole in memory. */
export function pageFrom<Item extends object>(
  all: Item[],
  query: Pick<Paging, 'format' | 'limit' | 'offset'>,
): Page<Item> {
  const { take, skip } = windowOf(query);
  return { total: all.length, items: all.slice(skip, skip + take) };
}

/** For a list that says itself what it can be sorted by. */
export function sortingOf<Field extends string>(
  sort: string,
  fields: readonly Field[],
): [by: Field, isDescending: boolean] {
  const by = fields.find((each) => each === sort.replace('-', ''));
  if (!by) throw new Problem(400, `This list cannot be sorted by ${sort}`);
  return [by, sort.startsWith('-')];
}

export function refuseCutExport({ format }: Paging, total: number): void {
  if (format === 'csv' && total > MOST_ROWS_IN_CSV)
    throw new Problem(422, `The list has more than ${MOST_ROWS_IN_CSV} rows. Filter it first.`);
}
