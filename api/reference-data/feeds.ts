import { In } from 'typeorm';
import { z } from 'zod';
import { FEED_KINDS, loadFeed, type FeedName } from '../../activities/reference-data/feeds';
import { waitUntilApplied } from '../../activities/reference-data/follow-up';
import { berlinTimestamp } from '../../domain/dates';
import { Feed } from '../../entities';
import { findPage, pageOf, paging } from '../lists';
import { Reply, route, type Route } from '../route';
import { text } from '../schemas';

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

function feedRoute(kind: FeedName): Route {
  return route({
    method: 'post',
    path: `/api/v1/feeds/${kind}`,
    summary: `Load a file of ${kind}, all or nothing. 202 means stored, with the revaluation still running`,
    access: FEED_KINDS[kind].privilege,
    query: tableOptions,
    file: { type: 'text/csv', mostMebibytes: 64 },
    answer: z.object({ rows: z.number().int(), notes: z.array(z.string()).optional() }),
    async handle({ services, transact, isTrial, actor, file, query, signal, feedsAtOnce }) {
      const { id, rows, notes, waits } = await loadFeed(transact, actor, {
        kind,
        file,
        options: query,
        atOnce: feedsAtOnce,
      });
      const answer = { rows, ...(notes.length > 0 && { notes }) };
      return isTrial || waits || (await waitUntilApplied(services, id, signal))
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
  handle({ manager, query }) {
    const where = {
      kind: In(FEED_NAMES.filter((kind) => FEED_KINDS[kind].privilege === 'market-data:load')),
    };
    return findPage(
      manager,
      Feed,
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

export const FEED_ROUTES = [listFeeds, ...FEED_NAMES.map(feedRoute)];
