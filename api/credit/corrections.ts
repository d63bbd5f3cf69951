import { z } from 'zod';
import { withCreditBook } from '../../activities/credit/credit-book';
import { correctOperation } from '../../activities/credit/operation-corrections';
import { Decimal } from '../../domain/money';
import { correctionSchema, viewCorrection } from '../back-office/corrections';
import { inPool } from '../pools/settings';
import { notFound, refuse } from '../problem';
import { route } from '../route';
import { byId, id, text } from '../schemas';

const reason = text(500);
const rate = z
  .string()
  .regex(/^-?\d{1,2}(\.\d{1,10})?$/, 'must be percent a year in quotes, like "2.15"')
  .transform((given) => new Decimal(given));

export const operationCorrectionRoute = route({
  method: 'post',
  path: '/api/v1/pools/{id}/operations/{reference}/corrections',
  summary:
    'Withdraw an allotment before it settles, reverse it afterwards, or set its rate. What that comes to is paid',
  access: 'operations:manage',
  params: byId.extend({ reference: id }),
  body: z.discriminatedUnion('action', [
    z.strictObject({ action: z.enum(['withdraw', 'reverse']), reason }),
    z.strictObject({ action: z.literal('set-rate'), rate, reason }),
  ]),
  status: 201,
  answer: correctionSchema,
  handle: (call) =>
    inPool(call, async (ledger, pool) => {
      const { reference } = call.params;
      if (!(await ledger.tx.db.operations.existsBy({ pool: pool.id, reference })))
        notFound(`operation ${reference}`);
      const asked = { ...call.body, reference, userId: call.actor.user };
      const outcome = await withCreditBook(ledger, (book) => correctOperation(book, pool, asked));
      return 'rule' in outcome ? refuse(outcome) : viewCorrection(outcome);
    }),
});
