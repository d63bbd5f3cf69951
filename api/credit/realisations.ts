import { z } from 'zod';
import { withCreditBook } from '../../activities/credit/credit-book';
import { bookProceeds } from '../../activities/credit/default';
import { formatEuro } from '../../domain/money';
import { Realisation } from '../../entities';
import { findPage, pageOf, paging } from '../lists';
import { inPool } from '../pools/settings';
import { poolInPath } from '../pools/view';
import { refuse } from '../problem';
import { route } from '../route';
import { byId, euro, euroText, text } from '../schemas';

const statementSchema = z.object({
  id: z.string(),
  status: z.enum(['open', 'booked']),
  startedOn: z.string(),
  bookedOn: z.string().nullable(),
  reason: z.string(),
  securities: euroText.describe('This and the next three: what was taken, at its value in the pool'),
  creditClaims: euroText,
  triparty: euroText,
  external: euroText,
  fetched: euroText.describe('What the NCB has got for them'),
  cash: euroText.describe('The cash collateral and deposits that were taken. They count on top of that'),
  interest: euroText,
  principal: euroText,
  surplus: euroText.describe('Goes back to the counterparty'),
  rest: euroText.describe('What stayed owed when the proceeds were booked'),
});
export type RealisationView = z.output<typeof statementSchema>;

function viewStatement(realisation: Realisation): RealisationView {
  const { id, status, startedOn, bookedOn, reason } = realisation;
  return {
    ...{ id, status, startedOn, bookedOn, reason },
    securities: formatEuro(realisation.securities),
    creditClaims: formatEuro(realisation.creditClaims),
    triparty: formatEuro(realisation.triparty),
    external: formatEuro(realisation.external),
    fetched: formatEuro(realisation.fetched),
    cash: formatEuro(realisation.cash),
    interest: formatEuro(realisation.interest),
    principal: formatEuro(realisation.principal),
    surplus: formatEuro(realisation.surplus),
    rest: formatEuro(realisation.rest),
  };
}

const listStatements = route({
  method: 'get',
  path: '/api/v1/pools/{id}/realisations',
  summary: "The statements of a pool's realisations, newest first",
  access: 'pools:read',
  params: byId,
  query: paging,
  answer: pageOf(statementSchema),
  async handle(call) {
    const where = { pool: (await poolInPath(call)).id };
    const taken = await call.db.realisations.securitiesTakenFrom(where.pool);
    return findPage(
      call.db.realisations,
      { ...call.query, where, order: { id: 'DESC' }, searchIn: ['id'] },
      (each) => viewStatement(each.status === 'open' ? Object.assign(each, { securities: taken }) : each),
    );
  },
});

const postProceeds = route({
  method: 'post',
  path: '/api/v1/pools/{id}/realisation/proceeds',
  summary:
    'Book what a realisation has fetched. It repays interest, then principal; a surplus goes back, and a rest stays owed',
  access: 'counterparties:control',
  params: byId,
  body: z.strictObject({
    amount: euro.describe('Without the cash and deposits that were taken'),
    reason: text(500),
    confirmed: z.boolean().optional().describe('Needed for more than twice the value that was taken'),
  }),
  answer: statementSchema,
  handle: (call) =>
    inPool(call, async (ledger, pool) => {
      const outcome = await withCreditBook(ledger, (book) => bookProceeds(book, pool, call.body));
      return 'rule' in outcome ? refuse(outcome) : viewStatement(outcome);
    }),
});

export const REALISATION_ROUTES = [listStatements, postProceeds];
