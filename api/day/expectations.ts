import { Any } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { berlinTimestamp } from '../../domain/dates';
import { Expectation } from '../../entities';
import { findPage, pageOf, paging } from '../lists';
import { route } from '../route';

const expectationSchema = z.object({
  key: z.string(),
  sender: z.string(),
  party: z.string(),
  pool: z.string().nullable(),
  subject: z.string(),
  what: z.string(),
  dueAt: z.string(),
  isOverdue: z.boolean(),
});
export type ExpectationView = z.output<typeof expectationSchema>;

function viewExpectation({
  key,
  sender,
  party,
  pool,
  subject,
  what,
  dueAt,
  isOverdue,
}: Expectation): ExpectationView {
  return { key, sender, party, pool, subject, what, dueAt: berlinTimestamp(dueAt), isOverdue };
}

export const expectationsRoute = route({
  method: 'get',
  path: '/api/v1/expectations',
  summary: 'The answers, statements and feeds that have yet to come, the earliest due first',
  access: 'alerts:read',
  query: paging,
  answer: pageOf(expectationSchema),
  async handle({ db, actor, query }) {
    const where = { party: Any(await partiesInScope(db, actor)) };
    return findPage(
      db.expectations,
      { ...query, where, order: { dueAt: 'ASC', key: 'ASC' }, searchIn: ['what', 'subject', 'sender'] },
      viewExpectation,
    );
  },
});
