import { z } from 'zod';
import { FEED_KINDS, loadFeed, type FeedName } from '../../activities/reference-data/feeds';
import { waitUntilApplied } from '../../activities/reference-data/follow-up';
import { FaultyTable } from '../../messages/tables/problems';
import { Problem } from '../problem';
import { Reply, route, type Route } from '../route';
import { text } from '../schemas';

const options = z.strictObject({
  encoding: text(40).optional().describe('The code page of a file that is not Unicode'),
  decimal: z.enum(['point', 'comma']).optional().describe('The decimal mark, where the file leaves it open'),
  dates: z.enum(['day-first', 'month-first']).optional().describe('How to read 01/02/2024'),
  list: text(35)
    .optional()
    .describe('For eligible-assets: the list that the file replaces. The default is ecb'),
});

function feedRoute(kind: FeedName): Route {
  return route({
    method: 'post',
    path: `/api/v1/feeds/${kind}`,
    summary: `Load a file of ${kind}, all or nothing. 202 means stored, with the revaluation still running`,
    access: FEED_KINDS[kind].privilege,
    query: options,
    file: { type: 'text/csv', mostMebibytes: 64 },
    answer: z.object({ rows: z.number().int(), notes: z.array(z.string()).optional() }),
    async handle({ services, actor, file, query, signal, feedsAtOnce }) {
      try {
        const { id, rows, notes, waits } = await loadFeed(services, actor, {
          kind,
          file,
          options: query,
          atOnce: feedsAtOnce,
        });
        const answer = { rows, ...(notes.length > 0 && { notes }) };
        return waits || (await waitUntilApplied(services, id, signal)) ? answer : new Reply(202, answer);
      } catch (error) {
        if (!(error instanceof FaultyTable)) throw error;
        throw new Problem(422, `Nothing was loaded. ${error.message}`, { errors: error.problems });
      }
    },
  });
}

export const FEED_ROUTES = (Object.keys(FEED_KINDS) as FeedName[]).map(feedRoute);
