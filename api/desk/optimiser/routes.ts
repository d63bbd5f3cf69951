import { z } from 'zod';
import { required } from '../../../domain/collections';
import { formatEuro, sum, ZERO } from '../../../domain/money';
import { nameOfAsset } from '../../../domain/securities/asset';
import { INVENTORY_TABLE } from '../../../messages/securities/inventory-table';
import { readTable } from '../../../messages/tables/table';
import { withDraft } from '../../pools/outlook/draft';
import { Holdings } from '../../pools/outlook/holdings';
import { playScenario } from '../../pools/outlook/what-if';
import { poolInPath, viewPool, viewWithOwners } from '../../pools/view';
import { notesOf, whatIfSchema } from '../../pools/what-if';
import { tableOptions } from '../../reference-data/feeds';
import { route } from '../../route';
import { byId, decimal, decimalText, euro, euroText, isin } from '../../schemas';
import { politely } from '../../threads/politely';
import { findPlan, type Step } from './plan';

const MOST_ASSETS = 10_000;

const wantedSchema = z.strictObject({
  keepFree: euro.default(ZERO).describe('Zero cures a margin call'),
  assets: z
    .array(
      z.strictObject({
        isin,
        outside: decimal.default(ZERO).describe('The nominal that could be mobilised'),
        costBasisPoints: z
          .preprocess((given) => (typeof given === 'number' ? String(given) : given), decimal)
          .refine((points) => points.lte(10_000), 'must be at most 10000')
          .describe('A year, on the market value that is pledged'),
      }),
    )
    .max(MOST_ASSETS)
    .refine((all) => new Set(all.map((each) => each.isin)).size === all.length, 'names the same isin twice')
    .describe('Held assets that are not listed stay'),
  costPerMovement: euro
    .default(ZERO)
    .describe('A movement is made only if it saves more than this in a year'),
});

const movementSchema = z.object({
  kind: z.enum(['mobilisation', 'demobilisation']),
  isin: z.string(),
  quantity: decimalText,
  account: z.string(),
  otherCsd: z.string().optional(),
  name: z.string(),
  value: euroText.describe('What it adds to the collateral'),
  cost: euroText.describe('What it adds to the yearly cost'),
  why: z.string(),
});

const planSchema = z.object({
  movements: z.array(movementSchema).describe('Receipts first'),
  cost: z
    .object({
      before: euroText,
      after: euroText,
      slack: euroText.describe('No plan is cheaper by more than this'),
    })
    .describe('A year, of the listed assets'),
  pool: whatIfSchema.describe('By the what-if of the movements'),
  leftOut: z.array(z.object({ isin: z.string(), reason: z.string() })),
  notes: z.array(z.string()),
});
export type PlanView = z.output<typeof planSchema>;

function viewStep({ candidate, quantity, value, cost }: Step): z.output<typeof movementSchema> {
  const { kind, account, otherCsd, market, mostLots, lot } = candidate;
  const points = ((candidate.cost / candidate.value) * 10_000).toFixed(1);
  const part = quantity.eq(lot.times(mostLots))
    ? `All that can ${kind === 'mobilisation' ? 'come' : 'leave'}`
    : 'A part';
  return {
    ...{
      kind,
      isin: market.asset.isin,
      quantity: quantity.toFixed(),
      account,
      otherCsd,
      name: nameOfAsset(market.asset),
    },
    value: formatEuro(value),
    cost: formatEuro(cost),
    why: `${part}. Its cover costs ${points} basis points.`,
  };
}

const optimisationRoute = route({
  method: 'post',
  path: '/api/v1/pools/{id}/optimisation',
  summary: 'The cheapest movements that keep an amount free. Nothing is stored',
  access: 'pools:read',
  isReadOnly: true,
  params: byId,
  body: wantedSchema,
  answer: planSchema,
  handle: async (call) =>
    withDraft(call.services, await poolInPath(call), async (draft) => {
      const { assets, keepFree } = call.body;
      const before = viewPool(draft.pool);
      const holdings = await Holdings.load(
        draft,
        assets.map((each) => each.isin),
      );
      const refusals = assets.flatMap((each, index) =>
        holdings.market(each.isin)
          ? []
          : { field: `assets.${index}`, cause: `ISIN ${each.isin} is not known` },
      );
      notesOf({ refusals, notes: [] });
      for await (const position of politely(holdings.positions)) holdings.revalue(position);

      const { steps, costBefore, slack, leftOut, notes } = await findPlan(
        draft,
        holdings,
        call.body,
        call.signal,
      );
      steps.sort(
        (a, b) => b.candidate.kind.localeCompare(a.candidate.kind) || b.value.abs().comparedTo(a.value.abs()),
      );

      const movements = steps.map(({ candidate: { kind, line, account }, quantity }) => ({
        kind,
        isin: line.isin,
        quantity,
        account,
      }));
      const checked = notesOf(
        await playScenario(
          draft,
          { exchangeRates: [], assets: [], obligors: [], claims: [], movements },
          holdings,
        ),
      );
      if (draft.pool.figures().free.lt(keepFree)) throw new Error('The plan does not pass its what-if');

      const [after] = await viewWithOwners(draft.ledger.tx.db, [draft.pool]);
      return {
        movements: steps.map(viewStep),
        cost: {
          before: formatEuro(costBefore),
          after: formatEuro(costBefore.plus(sum(steps.map(({ cost }) => cost)))),
          slack: formatEuro(slack),
        },
        pool: { ...required(after, 'The pool'), before, notes: checked },
        leftOut,
        notes,
      };
    }),
});

const inventorySchema = z.object({
  assets: z.array(z.object({ isin: z.string(), outside: decimalText, costBasisPoints: decimalText })),
  notes: z.array(z.string()),
});
export type InventoryView = z.output<typeof inventorySchema>;

const inventoryRoute = route({
  method: 'post',
  path: '/api/v1/inventory-files',
  summary: 'Read an inventory from a spreadsheet, for the optimiser. Nothing is stored',
  access: 'pools:read',
  isReadOnly: true,
  query: tableOptions,
  file: { type: 'text/csv', mostMebibytes: 1 },
  answer: inventorySchema,
  handle({ file, query }) {
    const table = readTable(file, INVENTORY_TABLE, query);
    const assets = table.rows.map(({ values: line }) => ({
      isin: line.isin,
      outside: line.outside?.toFixed() ?? '0',
      costBasisPoints: line.costBasisPoints.toFixed(),
    }));
    return Promise.resolve({ assets, notes: table.notes });
  },
});

export const OPTIMISER_ROUTES = [optimisationRoute, inventoryRoute];
