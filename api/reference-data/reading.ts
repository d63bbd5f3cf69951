import { Any } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { loadAssets } from '../../activities/reference-data/markets';
import { BLOCKABLE_AREAS, PARTY_TYPES } from '../../domain/access/parties';
import { CHANNELS } from '../../domain/securities/instruction';
import { Account, Party, Route } from '../../entities';
import { poolInPath } from '../pools/view';
import { notFound } from '../problem';
import { route } from '../route';
import { byId, decimalText, findPage, isin, pageOf, paging } from '../schemas';

const listParties = route({
  method: 'get',
  path: '/api/v1/parties',
  summary: 'The parties in scope',
  access: 'reference-data:read',
  query: paging,
  answer: pageOf(
    z.object({
      bic: z.string(),
      name: z.string(),
      type: z.enum(PARTY_TYPES),
      ncb: z.string().nullable(),
      riadCode: z.string().nullable(),
      groupManager: z.string().nullable(),
      blockedAreas: z.array(z.enum(BLOCKABLE_AREAS)),
    }),
  ),
  async handle({ manager, actor, query }) {
    const where = { bic: Any(await partiesInScope(manager, actor)) };
    return findPage(manager, Party, { ...query, where, order: { bic: 'ASC' } }, (party) => party);
  },
});

const listAccounts = route({
  method: 'get',
  path: '/api/v1/pools/{id}/accounts',
  summary: "A pool's internal accounts",
  access: 'reference-data:read',
  params: byId,
  query: paging,
  answer: pageOf(
    z.object({
      id: z.string(),
      pool: z.string(),
      type: z.enum(['securities', 'credit-claims']),
      active: z.boolean(),
    }),
  ),
  async handle(call) {
    const where = { pool: (await poolInPath(call)).id };
    return findPage(
      call.manager,
      Account,
      { ...call.query, where, order: { id: 'ASC' } },
      (account) => account,
    );
  },
});

const listRoutes = route({
  method: 'get',
  path: '/api/v1/routes',
  summary: "The routes of the user's NCB",
  access: 'reference-data:read',
  query: paging,
  answer: pageOf(
    z.object({
      ncb: z.string(),
      issuerCsd: z.string(),
      counterpartyCsd: z.string(),
      channel: z.enum(CHANNELS),
      externalAccount: z.string(),
    }),
  ),
  handle({ manager, actor, query }) {
    const where = actor.partyType === 'operator' ? {} : { ncb: actor.ncb ?? actor.party };
    const order = { ncb: 'ASC', issuerCsd: 'ASC', counterpartyCsd: 'ASC' } as const;
    return findPage(manager, Route, { ...query, where, order }, (row) => row);
  },
});

const getAsset = route({
  method: 'get',
  path: '/api/v1/assets/{isin}',
  summary: 'An asset as the list and its terms describe it',
  access: 'reference-data:read',
  params: z.object({ isin }),
  answer: z.object({
    isin: z.string(),
    eligible: z.boolean(),
    issuerName: z.string(),
    issuerCsd: z.string(),
    currency: z.string(),
    category: z.string(),
    couponType: z.string(),
    couponPercent: decimalText,
    maturityDate: z.string(),
    haircutPercent: decimalText.nullable(),
    minimum: decimalText.nullable(),
    multiple: decimalText.nullable(),
  }),
  async handle({ manager, params }) {
    const asset =
      (await loadAssets(manager, [params.isin])).get(params.isin) ?? notFound(`asset ${params.isin}`);
    const { eligible, issuerName, issuerCsd, currency, category, couponType, maturityDate } = asset;
    return {
      ...{ isin: asset.isin, eligible, issuerName, issuerCsd, currency, category, couponType, maturityDate },
      couponPercent: asset.couponPercent.toFixed(),
      haircutPercent: asset.haircutPercent?.toFixed() ?? null,
      minimum: asset.minimum?.toFixed() ?? null,
      multiple: asset.multiple?.toFixed() ?? null,
    };
  },
});

export const REFERENCE_DATA_ROUTES = [listParties, listAccounts, listRoutes, getAsset];
