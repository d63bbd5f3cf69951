import { z } from 'zod';
import { ownersOfReadablePools } from '../../../activities/access/scope';
import { berlinTimestamp } from '../../../domain/dates';
import { route } from '../../route';
import {
  failedPayments,
  marginCalls,
  shortfalls,
  unpaidDebts,
  waitingDeliveries,
  waitingPayments,
} from './cover';
import { openChoices, troubledHoldings } from './holdings';
import { ATTENTION_KINDS, type Item, type Source } from './item';
import { approvals, blocks, tasks } from './people';

/** Only these can have an urgent item, and all are quick. */
const PRESSING = [marginCalls, waitingPayments, waitingDeliveries, openChoices, tasks];
const PRESENT = [...PRESSING, blocks, approvals, failedPayments, unpaidDebts, troubledHoldings];
const SOURCES = {
  urgent: PRESSING,
  present: PRESENT,
  forecast: [shortfalls],
  all: [...PRESENT, shortfalls],
} satisfies Record<string, Source[]>;

const itemSchema = z.object({
  kind: z.enum(ATTENTION_KINDS),
  text: z.string(),
  due: z.string().nullable(),
  link: z.string().describe('The page of the GUI on which to act'),
  action: z.string().describe('What to do there'),
  isUrgent: z.boolean().describe('Money or cover is at stake today'),
});
export type AttentionView = z.output<typeof itemSchema>;

const rankOf = ({ kind }: Item): number => ATTENTION_KINDS.indexOf(kind);
const deadlineOf = ({ due }: Item): number => due?.getTime() ?? Number.MAX_SAFE_INTEGER;

export const attentionRoute = route({
  method: 'get',
  path: '/api/v1/attention',
  summary: 'What needs this user now, most urgent first',
  access: 'pools:read',
  query: z.strictObject({
    part: z
      .enum(['all', 'urgent', 'present', 'forecast'])
      .default('all')
      .describe('For a client that asks often. Only the forecast takes long'),
  }),
  answer: z.object({ items: z.array(itemSchema) }),
  async handle({ services, db, actor, query }) {
    const [owners, time] = await Promise.all([ownersOfReadablePools(db, actor), db.installation.readClock()]);
    const outlook = { services, db, actor, time, owners, nameOf: await db.parties.namesOf(owners) };
    const items: Item[] = [];
    for (const source of SOURCES[query.part]) items.push(...(await source(outlook)));
    return {
      items: items
        .filter(({ isUrgent }) => isUrgent || query.part !== 'urgent')
        .sort(
          (a, b) =>
            Number(b.isUrgent) - Number(a.isUrgent) || deadlineOf(a) - deadlineOf(b) || rankOf(a) - rankOf(b),
        )
        .map((item) => ({ ...item, due: item.due && berlinTimestamp(item.due) })),
    };
  },
});
