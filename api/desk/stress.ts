import { z } from 'zod';
import { ownersOfReadablePools } from '../../activities/access/scope';
import { mapValues } from '../../domain/collections';
import { formatEuro, sum } from '../../domain/money';
import type { PoolFigures } from '../../domain/pools/figures';
import { inSnapshot } from '../pools/outlook/draft';
import { stress } from '../pools/outlook/stress';
import { marketChangesSchema, notesOf } from '../pools/what-if';
import { route } from '../route';
import { euroText } from '../schemas';

const totalSchema = z.object({ collateral: euroText, credit: euroText, marginCall: euroText });

const stressSchema = z.object({
  total: totalSchema,
  before: totalSchema,
  pools: z
    .array(
      totalSchema.extend({
        id: z.string(),
        counterparty: z.string(),
        counterpartyName: z.string(),
        free: euroText,
        freeBefore: euroText,
      }),
    )
    .describe('The least free value first'),
  notes: z.array(z.string()),
});
export type StressView = z.output<typeof stressSchema>;

const totalOf = (all: PoolFigures[]): StressView['total'] =>
  mapValues(totalSchema.shape, (_, figure) => formatEuro(sum(all.map((each) => each[figure]))));

export const stressRoute = route({
  method: 'post',
  path: '/api/v1/stress',
  summary:
    'Every pool that the user may read, as it would be after a change in the markets. Nothing is stored',
  access: 'pools:read',
  isReadOnly: true,
  body: marketChangesSchema,
  answer: stressSchema,
  handle: ({ services, actor, body }) =>
    inSnapshot(services, async (tx) => {
      const owners = await ownersOfReadablePools(tx.db, actor);
      const { pools, ...findings } = await stress(tx, owners, body);
      const notes = notesOf(findings);
      const nameOf = await tx.db.parties.namesOf(owners);
      const worstFirst = pools
        .map((each) => ({ ...each, after: each.pool.figures() }))
        .sort((a, b) => a.after.free.comparedTo(b.after.free));
      return {
        total: totalOf(worstFirst.map(({ after }) => after)),
        before: totalOf(pools.map(({ before }) => before)),
        pools: worstFirst.map(({ pool: { id, counterparty }, before, after }) => ({
          ...{ id, counterparty, counterpartyName: nameOf(counterparty), ...totalOf([after]) },
          free: formatEuro(after.free),
          freeBefore: formatEuro(before.free),
        })),
        notes,
      };
    }),
});
