import { z } from 'zod';
import { ownersOfReadablePools } from '../../activities/access/scope';
import { POSITION_FIELDS, type PositionFilter } from '../../entities/desk/position-queries';
import { containing, pageOf, paging, refuseCutExport, sortingOf, windowOf } from '../lists';
import { Problem } from '../problem';
import { type Call, route } from '../route';
import { decimalText, euroText, id, text } from '../schemas';
import { positionSchema, viewPosition } from '../securities/holdings';
import { politely } from '../threads/politely';

const field = z.enum(POSITION_FIELDS);

const narrowing = paging.extend({
  pool: id.optional(),
  group: field.optional().describe('With `key`: only one of the groups by this field'),
  key: text(500).optional(),
  only: z.enum(['worthless']).optional(),
});

async function filterOf({
  db,
  actor,
  query,
}: Call<unknown, z.output<typeof narrowing>>): Promise<PositionFilter> {
  const { pool, search, group: by, key, only } = query;
  if ((by === undefined) !== (key === undefined)) throw new Problem(400, 'group and key go together');
  return {
    owners: await ownersOfReadablePools(db, actor),
    pool,
    pattern: search && containing(search),
    group: by && key !== undefined ? { by, key } : undefined,
    worthless: only === 'worthless',
  };
}

const rowSchema = z
  .object({
    pool: z.string(),
    counterparty: z.string().describe('Its name'),
    issuer: z.string(),
    coupon: decimalText,
    maturity: z.string(),
    country: z.string(),
    assetClass: z.string().describe('The haircut category'),
    currency: z.string(),
    price: decimalText.nullable(),
    haircut: decimalText.nullable(),
  })
  .extend(positionSchema.shape);
export type PositionRowView = z.output<typeof rowSchema>;

const listRows = route({
  method: 'get',
  path: '/api/v1/positions',
  summary: 'The positions of all pools that the user may read, or of one, with their assets and their total',
  access: 'pools:read',
  query: narrowing,
  answer: z.object({
    total: z.number().int(),
    value: euroText.describe('Of all pages'),
    items: z.array(rowSchema),
  }),
  async handle(call) {
    const { db, query } = call;
    const filter = await filterOf(call);
    const totals = await db.positionTable.totals(filter);
    refuseCutExport(query, totals.total);
    const rows = await db.positionTable.page(
      filter,
      ...sortingOf(query.sort ?? '-value', POSITION_FIELDS),
      windowOf(query),
    );
    const items: PositionRowView[] = [];
    for await (const [position, described] of politely(rows)) {
      const view = viewPosition(position);
      const { cleanPrice: price = null, haircutPercent: haircut = null } = view.valuation?.inputs ?? {};
      items.push({ pool: position.pool, ...described, price, haircut, ...view });
    }
    return { ...totals, items };
  },
});

const groupSchema = z.object({
  key: z
    .string()
    .describe('For maturity the year, for price the whole percent, and for amounts the power of ten below'),
  positions: z.number().int(),
  value: euroText,
  sharePercent: decimalText,
});
export type PositionGroupView = z.output<typeof groupSchema>;

const listGroups = route({
  method: 'get',
  path: '/api/v1/position-groups',
  summary:
    'Those positions summed up by issuer, country, asset class, counterparty or any other field, largest first',
  access: 'pools:read',
  query: narrowing.extend({ by: field }),
  answer: pageOf(groupSchema),
  async handle(call) {
    const { db, query } = call;
    const sorting = sortingOf(query.sort ?? '-value', ['key', 'value', 'positions']);
    const groups = await db.positionTable.groups(await filterOf(call), query.by, ...sorting, windowOf(query));
    return { total: groups[0]?.total ?? 0, items: groups.map((group) => groupSchema.parse(group)) };
  },
});

export const POSITION_TABLE_ROUTES = [listRows, listGroups];
