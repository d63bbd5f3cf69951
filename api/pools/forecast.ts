import { z } from 'zod';
import { required } from '../../domain/collections';
import { formatEuro, ZERO } from '../../domain/money';
import { firstShortfall, FORECAST_CAUSES, type ForecastCause } from '../../domain/pools/forecast';
import { route } from '../route';
import { byId, count, euroText } from '../schemas';
import { withDraft } from './outlook/draft';
import { forecast, type ForecastDay } from './outlook/forecast';
import { poolInPath, poolSchema, viewPool } from './view';

const MOST_DAYS = 30;
const CAUSES = Object.keys(FORECAST_CAUSES) as ForecastCause[];

const daySchema = poolSchema
  .pick({
    collateral: true,
    collateralByKind: true,
    usable: true,
    credit: true,
    free: true,
    marginCall: true,
  })
  .extend({
    businessDate: z.string(),
    creditLine: euroText,
    shortfall: euroText.describe(
      'What the pool lacks, with the payments that wait and without cash collateral',
    ),
    effects: z
      .array(z.object({ cause: z.enum(CAUSES), amount: euroText, isin: z.string().nullable() }))
      .describe('On collateral less credit, since the day before. The ISIN has the largest part'),
    notes: z.array(z.string()),
  });
export type ForecastDayView = z.output<typeof daySchema>;

const forecastSchema = z.object({
  today: daySchema,
  days: z.array(daySchema).describe("Each business day's morning"),
  firstShortfall: z
    .object({
      businessDate: z.string(),
      amount: euroText,
      cause: z.enum([...CAUSES, 'already-short']),
      text: z.string(),
    })
    .nullable(),
});
export type ForecastView = z.output<typeof forecastSchema>;

function viewDay({ businessDate, pool, shortfall, effects, notes }: ForecastDay): ForecastDayView {
  const { collateral, collateralByKind, usable, credit, free, marginCall } = viewPool(pool);
  return {
    ...{ businessDate, collateral, collateralByKind, usable, credit, free, marginCall },
    creditLine: formatEuro(pool.feedsCreditLine ? pool.figures().creditLine : ZERO),
    shortfall: formatEuro(shortfall),
    effects: effects.map((effect) => ({ ...effect, amount: formatEuro(effect.amount) })),
    notes,
  };
}

export const forecastRoute = route({
  method: 'get',
  path: '/api/v1/pools/{id}/forecast',
  summary: "The pool on the next business days at today's prices, and its first shortfall",
  access: 'pools:read',
  params: byId,
  query: z.strictObject({ days: count(MOST_DAYS, MOST_DAYS) }),
  answer: forecastSchema,
  async handle(call) {
    const all = await withDraft(call.services, await poolInPath(call), (draft) =>
      forecast(draft, call.query.days),
    );
    const [today, ...days] = all.map(viewDay);
    const first = firstShortfall(all);
    return {
      today: required(today, 'Today'),
      days,
      firstShortfall: first && { ...first, amount: formatEuro(first.amount) },
    };
  },
});
