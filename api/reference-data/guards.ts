import { z } from 'zod';
import { waitUntilApplied } from '../../activities/feeds/follow-up';
import { changeGuards, loadGuards } from '../../activities/reference-data/guards';
import { decideHeldChanges } from '../../activities/reference-data/held-changes';
import { berlinTimestamp } from '../../domain/dates';
import { DAY_EVENTS } from '../../domain/day/events';
import { GUARD_MODES, GUARDED_FEEDS, type Guards } from '../../domain/market-data/guards';
import { HeldChange } from '../../entities';
import { HELD_STATUSES } from '../../entities/reference-data/guards';
import { findPage, given, pageOf, paging } from '../lists';
import { notFound, Problem } from '../problem';
import { type Call, Reply, route } from '../route';
import { decimal, decimalText, text } from '../schemas';

const PATH = '/api/v1/market-data';
const START_OF_DAY = DAY_EVENTS['start-of-day'].time;

async function whenRevalued<Answer>(
  { services, isTrial, signal }: Call,
  revaluation: string | null,
  answer: Answer,
): Promise<Answer | Reply> {
  const isDone = isTrial || revaluation === null || (await waitUntilApplied(services, revaluation, signal));
  return isDone ? answer : new Reply(202, answer);
}

const guardsSchema = z.object({
  mode: z.enum(GUARD_MODES),
  priceMovePercent: decimalText,
  rateMovePercent: decimalText,
  listLossPercent: decimalText,
  staleAfterDays: z.number().int(),
  worthlessAfterDays: z.number().int(),
  feedsDueAt: z.string(),
});
export type GuardsView = z.output<typeof guardsSchema>;

const viewGuards = (guards: Guards): GuardsView => ({
  mode: guards.mode,
  priceMovePercent: guards.priceMovePercent.toFixed(),
  rateMovePercent: guards.rateMovePercent.toFixed(),
  listLossPercent: guards.listLossPercent.toFixed(),
  staleAfterDays: guards.staleAfterDays,
  worthlessAfterDays: guards.worthlessAfterDays,
  feedsDueAt: guards.feedsDueAt,
});

const getGuards = route({
  method: 'get',
  path: `${PATH}/guards`,
  summary: 'The figures by which market data is checked',
  access: 'alerts:read',
  answer: guardsSchema,
  handle: async ({ db }) => viewGuards(await loadGuards(db)),
});

const percent = decimal.refine((figure) => figure.lte(100), 'must be at most 100');
const whole = z.union(
  [
    z.number(),
    z
      .string()
      .regex(/^\d{1,15}$/)
      .transform(Number),
  ],
  'must be a whole number',
);
const businessDays = whole.pipe(z.number().int().min(1).max(250));

const putGuards = route({
  method: 'put',
  path: `${PATH}/guards`,
  summary: 'Change some of those figures, and revalue. 202 means that the revaluation is still running',
  access: 'market-data:load',
  body: z.strictObject({
    mode: z.enum(GUARD_MODES).optional().describe('warn only names what is suspect, and lets old data count'),
    priceMovePercent: percent.optional(),
    rateMovePercent: percent.optional(),
    listLossPercent: percent.optional(),
    staleAfterDays: businessDays.optional(),
    worthlessAfterDays: businessDays.optional(),
    feedsDueAt: z
      .string()
      .regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time like 18:30')
      .refine(
        (time) => time < START_OF_DAY,
        `must be before ${START_OF_DAY}, when the next business date begins`,
      )
      .optional()
      .describe('Berlin time, from the next business date on'),
    reason: text(500),
  }),
  answer: guardsSchema,
  async handle(call) {
    const { reason, ...changes } = call.body;
    const { guards, revaluation } = await call.transact(async (tx) => {
      const outcome = await changeGuards(tx, given(changes), reason);
      if ('refusal' in outcome) throw new Problem(422, outcome.refusal);
      return outcome;
    });
    return whenRevalued(call, revaluation, viewGuards(guards));
  },
});

export const suspectSchema = z.object({
  feed: z.string(),
  subject: z.string().describe('The ISIN, the currency, or the name of the list'),
  date: z.string(),
  last: decimalText.describe('The clean price, rate or number of assets that it was checked against'),
  value: decimalText,
  cause: z.string(),
});

const heldSchema = suspectSchema.extend({
  id: z.number().int(),
  kind: z.enum(GUARDED_FEEDS),
  status: z.enum(HELD_STATUSES),
  decidedBy: z.string().nullable(),
  decidedAt: z.string().nullable(),
  reason: z.string().nullable(),
});
export type HeldChangeView = z.output<typeof heldSchema>;

function viewHeld(change: HeldChange): HeldChangeView {
  const { id, feed, kind, subject, date, cause, status, decidedBy, decidedAt, reason } = change;
  return {
    ...{ id, feed, kind, subject, date, cause, status, decidedBy, reason },
    last: change.last.toFixed(),
    value: change.value.toFixed(),
    decidedAt: decidedAt && berlinTimestamp(decidedAt),
  };
}

const listHeld = route({
  method: 'get',
  path: `${PATH}/held`,
  summary: 'The suspect prices, rates and lists that wait or have waited for the operator, newest first',
  access: 'alerts:read',
  query: paging.extend({ status: z.enum(HELD_STATUSES).optional(), feed: text(100).optional() }),
  answer: pageOf(heldSchema),
  handle: ({ db, query }) =>
    findPage(
      db.heldChanges,
      {
        ...query,
        where: given({ status: query.status, feed: query.feed }),
        order: { id: 'DESC' },
        searchIn: ['subject', 'feed'],
      },
      viewHeld,
    ),
});

const postDecision = route({
  method: 'post',
  path: `${PATH}/held/decision`,
  summary:
    'Release or discard what a file has held, and revalue. 202 means that the revaluation is still running',
  access: 'market-data:load',
  body: z.strictObject({
    feed: text(100),
    ids: z
      .array(whole.pipe(z.number().int().min(1)))
      .min(1)
      .max(1000)
      .optional()
      .describe('By default, all that is still held'),
    verdict: z.enum(['released', 'discarded']),
    reason: text(500),
  }),
  answer: z.object({ decided: z.number().int() }),
  async handle(call) {
    const { body, actor } = call;
    const { decided, revaluation } = await call.transact(async (tx) => {
      const outcome = await decideHeldChanges(tx, { ...body, user: actor.user });
      if (outcome === 'unknown') return notFound(`such held change of the file ${body.feed}`);
      if (outcome === 'not-held')
        throw new Problem(409, 'It is no longer held: it has been decided or superseded');
      return outcome;
    });
    return whenRevalued(call, revaluation, { decided });
  },
});

export const GUARD_ROUTES = [getGuards, putGuards, listHeld, postDecision];
