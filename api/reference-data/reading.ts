import { Any, IsNull } from 'typeorm';
import { z } from 'zod';
import { ownersOfReadablePools } from '../../activities/access/scope';
import { indexBy } from '../../domain/collections';
import { CHANNELS } from '../../domain/securities/instruction';
import { findPage, pageOf, paging } from '../lists';
import { poolInPath } from '../pools/view';
import { route } from '../route';
import { bic, byId } from '../schemas';

const accountSchema = z.object({
  id: z.string(),
  pool: z.string(),
  type: z.enum(['securities', 'credit-claims']),
  active: z.boolean(),
  closedOn: z.string().nullable(),
});
export type AccountView = z.output<typeof accountSchema>;

const listAccounts = route({
  method: 'get',
  path: '/api/v1/pools/{id}/accounts',
  summary: "A pool's internal accounts",
  access: 'reference-data:read',
  params: byId,
  query: paging,
  answer: pageOf(accountSchema),
  async handle(call) {
    const where = { pool: (await poolInPath(call)).id };
    return findPage(call.db.accounts, { ...call.query, where, order: { id: 'ASC' } }, (account) => account);
  },
});

const listAllAccounts = route({
  method: 'get',
  path: '/api/v1/accounts',
  summary: 'The internal accounts of the pools that the user may read',
  access: 'reference-data:read',
  query: paging.extend({ counterparty: bic.optional() }),
  answer: pageOf(accountSchema),
  async handle({ db, actor, query }) {
    const owners = (await ownersOfReadablePools(db, actor)).filter(
      (each) => each === (query.counterparty ?? each),
    );
    const pool = Any((await db.pools.findBy({ counterparty: Any(owners) })).map(({ id }) => id));
    return findPage(
      db.accounts,
      { ...query, where: { pool }, order: { id: 'ASC' }, searchIn: ['id'] },
      (account) => account,
    );
  },
});

const routeSchema = z.object({
  ncb: z.string(),
  issuerCsd: z.string(),
  counterpartyCsd: z.string(),
  channel: z.enum(CHANNELS),
  externalAccount: z.string(),
  custodian: z.string().nullable(),
});
export type RouteView = z.output<typeof routeSchema>;

const listRoutes = route({
  method: 'get',
  path: '/api/v1/routes',
  summary: "The open routes of the user's NCB",
  access: 'reference-data:read',
  query: paging,
  answer: pageOf(routeSchema),
  async handle({ db, actor, query }) {
    const accounts = indexBy(await db.externalAccounts.find(), ({ id }) => id);
    const where = {
      closedOn: IsNull(),
      ...(actor.partyType !== 'operator' && { ncb: actor.ncb ?? actor.party }),
    };
    const order = { ncb: 'ASC', issuerCsd: 'ASC', counterpartyCsd: 'ASC' } as const;
    return findPage(
      db.routes,
      { ...query, where, order, searchIn: ['issuerCsd', 'counterpartyCsd', 'externalAccount'] },
      ({ ncb, issuerCsd, counterpartyCsd, channel, externalAccount }) => ({
        ncb,
        issuerCsd,
        counterpartyCsd,
        channel,
        externalAccount,
        custodian: accounts.get(externalAccount)?.custodian ?? null,
      }),
    );
  },
});

export const REFERENCE_DATA_ROUTES = [listAccounts, listAllAccounts, listRoutes];
