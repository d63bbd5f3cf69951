import { z } from 'zod';
import { correctPosition } from '../../activities/back-office/position-corrections';
import { Decimal } from '../../domain/money';
import { correctionSchema, viewCorrection } from '../back-office/corrections';
import { poolInPath } from '../pools/view';
import { Problem } from '../problem';
import { route } from '../route';
import { byId, date, id, isin, text } from '../schemas';

const SIGNED = 'must be a decimal in quotes, like "-1500.25"';

export const postPositionCorrection = route({
  method: 'post',
  path: '/api/v1/pools/{id}/position-corrections',
  summary: 'Correct a position or an opening balance by a new entry. It is booked whatever the cover',
  access: 'positions:load',
  params: byId,
  body: z.strictObject({
    kind: z.enum(['position', 'opening-balance']).default('position'),
    account: id,
    isin,
    externalAccount: id.optional().describe('Needed only where several fit'),
    change: z
      .string(SIGNED)
      .regex(/^[+-]?\d{1,18}(\.\d{1,18})?$/, SIGNED)
      .transform((given) => new Decimal(given))
      .describe('The nominal to add, or below zero to take'),
    effectiveDate: date
      .optional()
      .describe("Entitlements follow it. The business date by default, or an opening balance's own date"),
    reason: text(500),
  }),
  answer: correctionSchema,
  async handle(call) {
    const pool = await poolInPath(call, 'change');
    return call.transact(async (tx) => {
      const outcome = await correctPosition(tx, call.actor, pool, call.body);
      if (typeof outcome === 'string') throw new Problem(422, outcome);
      return viewCorrection(outcome);
    });
  },
});
