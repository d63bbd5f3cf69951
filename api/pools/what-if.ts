import { z } from 'zod';
import { required } from '../../domain/collections';
import { Decimal } from '../../domain/money';
import { Problem } from '../problem';
import { route } from '../route';
import { byId, decimal, euro, id, isin, text } from '../schemas';
import { withDraft } from './outlook/draft';
import type { Findings } from './outlook/scenario';
import { playScenario } from './outlook/what-if';
import { namedPoolSchema, poolInPath, poolSchema, viewPool, viewWithOwners } from './view';

const MOST_CHANGES = 1000;
const IN_QUOTES = 'must be a percentage in quotes, like "-5"';

const shift = z
  .string(IN_QUOTES)
  .regex(/^[+-]?\d{1,4}(\.\d{1,10})?$/, IN_QUOTES)
  .transform((given) => new Decimal(given));
const priceShift = shift
  .refine((percent) => percent.gte(-100), 'must be -100 or more')
  .describe('Of the clean price');
const rateShift = shift
  .refine((percent) => percent.gt(-100), 'must be above -100')
  .describe('Of the units per euro');
const percentage = decimal.refine((percent) => percent.lte(100), 'must be at most 100');
const kind = z.enum(['mobilisation', 'demobilisation']);

/** With a `key`, no two items may be about the same thing. */
function listOf<Item>(item: z.ZodType<Item>, key?: keyof Item & string): z.ZodType<Item[]> {
  return z
    .array(item)
    .max(MOST_CHANGES)
    .refine(
      (items) => key === undefined || new Set(items.map((each) => each[key])).size === items.length,
      `names the same ${key ?? ''} twice`,
    )
    .default([]);
}

export const marketChangesSchema = z.strictObject({
  priceShiftPercent: priceShift.optional(),
  exchangeRateShiftPercent: rateShift.optional(),
  exchangeRates: listOf(
    z.strictObject({
      currency: z.string().regex(/^[A-Z]{3}$/, 'must be a code like USD'),
      shiftPercent: rateShift,
    }),
    'currency',
  ),
  assets: listOf(
    z.strictObject({
      isin,
      priceShiftPercent: priceShift.optional(),
      creditQualityStep: z
        .int()
        .min(1)
        .max(3, 'must be 1 to 3; below that, an asset is not eligible')
        .optional(),
      haircutPercent: percentage.optional(),
      eligible: z.boolean().optional(),
    }),
    'isin',
  ),
  obligors: listOf(
    z.strictObject({
      id: text(140),
      defaultProbabilityPercent: percentage.nullable().describe('Null for no rating'),
    }),
    'id',
  ),
});

const scenarioSchema = marketChangesSchema.extend({
  movements: listOf(z.strictObject({ kind, isin, quantity: decimal, account: id.optional() })),
  claims: listOf(z.strictObject({ kind, reference: text(140), account: id.optional() })),
  newCredit: euro.optional(),
});

export const whatIfSchema = namedPoolSchema.extend({
  before: poolSchema.describe('The pool as it is'),
  notes: z.array(z.string()),
});
export type WhatIfView = z.output<typeof whatIfSchema>;

/** Throws if anything was refused. */
export function notesOf({ refusals, notes }: Findings): string[] {
  if (refusals.length === 0) return notes;
  const causes = refusals.slice(0, 10).map(({ cause }) => cause);
  throw new Problem(422, `That could not be done. ${causes.join('. ')}`, { errors: refusals });
}

export const whatIfRoute = route({
  method: 'post',
  path: '/api/v1/pools/{id}/what-if',
  summary: 'The pool as it would be after some changes. Nothing is stored',
  access: 'pools:read',
  isReadOnly: true,
  params: byId,
  body: scenarioSchema,
  answer: whatIfSchema,
  handle: async (call) =>
    withDraft(call.services, await poolInPath(call), async (draft) => {
      const before = viewPool(draft.pool);
      const notes = notesOf(await playScenario(draft, call.body));
      const [after] = await viewWithOwners(draft.ledger.tx.db, [draft.pool]);
      return { ...required(after, 'The pool'), before, notes };
    }),
});
