import { IsNull } from 'typeorm';
import { z } from 'zod';
import { findPool } from '../../activities/access/scope';
import {
  closeRoute,
  setAccountClosure,
  setPartyClosure,
  setPoolClosure,
} from '../../activities/endings/closures';
import { Transaction } from '../../activities/ledger/transaction';
import { isInScope } from '../../domain/access/scope';
import type { Refusal } from '../../domain/rules';
import { notFound, Problem, refuse } from '../problem';
import { partyInScope } from '../reference-data/parties';
import { type Call, route } from '../route';
import { bic, byId, text } from '../schemas';
const CLOSING = {
  method: 'put',
  access: 'parties:manage',
  body: z.strictObject({
    closed: z.boolean().default(true).describe('False opens it again'),
    reason: text(500),
  }),
  answer: z.object({ closed: z.boolean() }),
} as const;

function change(
  call: Call,
  closed: boolean,
  work: (tx: Transaction) => Promise<Refusal | undefined>,
): Promise<{ closed: boolean }> {
  return call.transact(async (tx) => {
    const refused = await work(tx);
    return refused ? refuse(refused) : { closed };
  });
}

const putAccountClosure = route({
  ...CLOSING,
  path: '/api/v1/accounts/{id}/closure',
  summary: 'Close an empty account, or open it again',
  params: byId,
  async handle(call) {
    const { db, actor, params, body } = call;
    const account = await db.accounts.firstWhere({ id: params.id });
    const pool = account && (await findPool(db, actor, account.pool, 'change'));
    if (!account || !pool) notFound(`account ${params.id}`);
    return change(call, body.closed, (tx) => setAccountClosure(tx, account, pool.counterparty, body));
  },
});

const putPoolClosure = route({
  ...CLOSING,
  path: '/api/v1/pools/{id}/closure',
  summary:
    "Close an empty pool with its accounts, or open it again. The credit line passes to the counterparty's next pool",
  params: byId,
  async handle(call) {
    const { db, actor, params, body } = call;
    const pool = (await findPool(db, actor, params.id, 'change')) ?? notFound(`pool ${params.id}`);
    return change(call, body.closed, (tx) => setPoolClosure(tx, pool, body));
  },
});

const putPartyClosure = route({
  ...CLOSING,
  path: '/api/v1/parties/{bic}/closure',
  summary:
    'Close a party that has nothing left, with its pools, or open it again. Its users get nothing while it is closed',
  params: z.object({ bic }),
  async handle(call) {
    const party = await partyInScope(call, call.params.bic);
    if (party.bic === call.actor.party || ['operator', 't2s', 'clm'].includes(party.type))
      throw new Problem(422, `${party.bic} is the user's own party, or part of the system`);
    return change(call, call.body.closed, (tx) => setPartyClosure(tx, party, call.body));
  },
});

const postRouteClosure = route({
  ...CLOSING,
  method: 'post',
  path: '/api/v1/routes/closures',
  summary: 'Close a route that nothing needs. A file of routes opens it again',
  body: z.strictObject({ ncb: bic, issuerCsd: text(35), counterpartyCsd: bic, reason: text(500) }),
  async handle(call) {
    const { reason, ...key } = call.body;
    const found =
      isInScope(call.actor, { bic: key.ncb, ncb: null }) &&
      (await call.db.routes.findOneBy({ ...key, closedOn: IsNull() }));
    if (!found) notFound('such open route');
    return change(call, true, (tx) => closeRoute(tx, found, reason));
  },
});

export const CLOSURE_ROUTES = [putAccountClosure, putPoolClosure, putPartyClosure, postRouteClosure];
