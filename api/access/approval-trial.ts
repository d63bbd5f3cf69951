import { z } from 'zod';
import { findPool } from '../../activities/access/scope';
import { Approval } from '../../entities';
import { previewSchema } from '../pools/preview';
import { poolSchema } from '../pools/view';
import type { Call } from '../route';
import { effectSchema } from '../trials/effect';

/** Only these parts of a route's answer are passed on, since another may be a secret. */
const shownSchema = poolSchema
  .pick({ collateral: true, credit: true, free: true, creditLine: true })
  .partial()
  .extend({
    preview: previewSchema.optional(),
    effect: effectSchema.optional(),
    rows: z.number().int().optional(),
    notes: z.array(z.string()).optional(),
  });

export const trialSchema = z.object({
  pool: z.string().nullable().describe('The pool that it is about'),
  answer: shownSchema,
});
export type TrialView = z.output<typeof trialSchema>;

export async function viewTrial(
  { db, actor }: Call,
  { route, input }: Approval,
  answer: unknown,
): Promise<TrialView> {
  const { account = null } = z.object({ account: z.string().optional() }).safeParse(input.body).data ?? {};
  const id = route.includes('/pools/{id}')
    ? String(input.params.id)
    : account && (await db.accounts.firstWhere({ id: account }))?.pool;
  const pool = id ? await findPool(db, actor, id, 'read') : null;
  return { pool: pool?.id ?? null, answer: shownSchema.safeParse(answer).data ?? {} };
}
