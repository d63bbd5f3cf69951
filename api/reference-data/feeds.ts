import { In } from 'typeorm';
import { z } from 'zod';
import { waitUntilApplied } from '../../activities/feeds/follow-up';
import { FEED_KINDS, type FeedName, type Loaded, loadFeed, Upload } from '../../activities/feeds/loading';
import type { Suspect } from '../../activities/reference-data/loader';
import { berlinTimestamp } from '../../domain/dates';
import { findPage, pageOf, paging } from '../lists';
import { Reply, route, type Route } from '../route';
import { text } from '../schemas';
import { effectSchema } from '../trials/effect';
import { namingAllFaults } from '../trials/faults';
import { tryFeed } from '../trials/feed';
import { EffectView } from '../types';
import { GUARD_ROUTES, suspectSchema } from './guards';
import { TEMPLATE_ROUTES } from './templates';

const MOST_LISTED = 1000;
const MOST_NOTED = 10;

const FEED_NAMES = Object.keys(FEED_KINDS) as FeedName[];

export const tableOptions = z.strictObject({
  encoding: text(40).optional().describe('The code page of a file that is not Unicode'),
  decimal: z.enum(['point', 'comma']).optional().describe('The decimal mark, where the file leaves it open'),
  dates: z.enum(['day-first', 'month-first']).optional().describe('How to read 01/02/2024'),
  list: text(35)
    .optional()
    .describe('For eligible-assets: the list that the file replaces. The default is ecb'),
  onlyNew: z
    .stringbool()
    .optional()
    .describe('For parties, routes and credit claims: refuses what exists already'),
  reason: text(500).optional().describe('Why the file corrects what is stored, for the correcting entry'),
});

const feedOptions = tableOptions
  .extend({
    atOnce: z
      .stringbool()
      .optional()
      .describe('Makes a daily feed count now, rather than from the next start of day. It needs a reason'),
  })
  .refine(({ atOnce, reason }) => !atOnce || reason !== undefined, {
    path: ['reason'],
    error: 'is needed for a file that is to count at once',
  });

const answerSchema = z.object({
  rows: z.number().int(),
  notes: z.array(z.string()).optional(),
  suspect: z
    .array(suspectSchema)
    .optional()
    .describe(`What is far from the last, held or not: the first ${MOST_LISTED}`),
  held: z.array(suspectSchema).optional().describe(`What waits for the operator: the first ${MOST_LISTED}`),
  effect: effectSchema.optional(),
});

function answerOf({ id: feed, rows, notes, suspects }: Loaded): z.output<typeof answerSchema> {
  const held = suspects.filter(({ isHeld }) => isHeld);
  const listed = (some: Suspect[]): z.output<typeof suspectSchema>[] =>
    some.slice(0, MOST_LISTED).map(({ subject, date, last, value, cause }) => ({
      feed,
      subject,
      date,
      last: last.toFixed(),
      value: value.toFixed(),
      cause,
    }));
  const remarks = [...held, ...suspects.filter(({ isHeld }) => !isHeld)]
    .slice(0, MOST_NOTED)
    .map(
      ({ subject, date, cause, isHeld }) =>
        `${isHeld ? 'Held for the operator' : 'Suspect, and not held'}: ${subject}, ${date}. ${cause}`,
    );
  if (suspects.length > MOST_NOTED)
    remarks.push(`In all, ${suspects.length} changes are suspect, and ${held.length} of them are held`);
  return {
    rows,
    ...(notes.length + remarks.length > 0 && { notes: [...notes, ...remarks] }),
    ...(suspects.length > 0 && { suspect: listed(suspects) }),
    ...(held.length > 0 && { held: listed(held) }),
  };
}

function feedRoute(kind: FeedName): Route {
  return route({
    method: 'post',
    path: `/api/v1/feeds/${kind}`,
    summary: `Load a file of ${kind}, all or nothing. 202 means stored, with the revaluation still running`,
    access: FEED_KINDS[kind].privilege,
    query: feedOptions,
    file: { type: 'text/csv', mostMebibytes: 64 },
    answer: answerSchema,
    async handle(call) {
      const { services, actor, file, signal } = call;
      const { atOnce = false, ...options } = call.query;
      const uploadWithout = (leftOut: number[] | undefined): Upload => ({
        kind,
        file,
        options: { ...options, leftOut },
        atOnce: atOnce || call.feedsAtOnce,
      });
      const loaded: Loaded & { effect?: EffectView } = await namingAllFaults(call, (transact, leftOut) =>
        (call.isTrial && !leftOut ? tryFeed : loadFeed)(transact, actor, uploadWithout(leftOut)),
      );
      const answer = answerOf(loaded);
      if (call.isTrial) return { ...answer, effect: loaded.effect };
      return loaded.followUp === null || (await waitUntilApplied(services, loaded.followUp, signal))
        ? answer
        : new Reply(202, answer);
    },
  });
}

const feedSchema = z.object({
  id: z.string(),
  kind: z.string(),
  loadedAt: z.string(),
  rows: z.number().int(),
  applied: z.boolean(),
});
export type FeedView = z.output<typeof feedSchema>;

const listFeeds = route({
  method: 'get',
  path: '/api/v1/feeds',
  summary: 'The market-wide files that have been loaded, newest first',
  access: 'alerts:read',
  query: paging,
  answer: pageOf(feedSchema),
  handle({ db, query }) {
    const where = {
      kind: In(FEED_NAMES.filter((kind) => FEED_KINDS[kind].privilege === 'market-data:load')),
    };
    return findPage(
      db.feeds,
      { ...query, where, order: { arrival: 'DESC' }, searchIn: ['id'] },
      ({ id, kind, loadedAt, rows, applied }) => ({
        id,
        kind,
        loadedAt: berlinTimestamp(loadedAt),
        rows,
        applied,
      }),
    );
  },
});

export const FEED_ROUTES = [listFeeds, ...TEMPLATE_ROUTES, ...FEED_NAMES.map(feedRoute), ...GUARD_ROUTES];
