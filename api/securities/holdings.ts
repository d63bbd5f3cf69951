import { MoreThan } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { formatEuro, ZERO } from '../../domain/money';
import { POSITION_BOOKS } from '../../domain/pools/books';
import { actualQuantity, conservativeQuantity, provisionalQuantity } from '../../domain/securities/position';
import { ZERO_REASONS } from '../../domain/securities/valuation';
import { Position } from '../../entities';
import { poolInPath } from '../pools/view';
import { route } from '../route';
import { byId, decimalText, euroText, findPage, given, isin, pageOf, paging } from '../schemas';

const positionSchema = z.object({
  account: z.string(),
  isin: z.string(),
  externalAccount: z.string(),
  actual: decimalText,
  provisional: decimalText,
  conservative: decimalText,
  available: decimalText,
  value: euroText,
  valuation: z
    .object({
      date: z.string(),
      nominal: decimalText,
      zeroBecause: z.enum(ZERO_REASONS).optional(),
      inputs: z
        .unknown()
        .optional()
        .describe('The price, accrued interest, haircut and rate behind the value'),
    })
    .nullable(),
});

function viewPosition(position: Position): z.output<typeof positionSchema> {
  return {
    account: position.account,
    isin: position.isin,
    externalAccount: position.externalAccount,
    actual: actualQuantity(position).toFixed(),
    provisional: provisionalQuantity(position).toFixed(),
    conservative: conservativeQuantity(position).toFixed(),
    available: position.available.toFixed(),
    value: formatEuro(position.value),
    valuation: position.valuation,
  };
}

const listPositions = route({
  method: 'get',
  path: '/api/v1/pools/{id}/positions',
  summary: "A pool's positions, each with the inputs of its value",
  access: 'pools:read',
  params: byId,
  query: paging.extend({ isin: isin.optional() }),
  answer: pageOf(positionSchema),
  async handle(call) {
    const { id: pool } = await poolInPath(call);
    const where = POSITION_BOOKS.map((book) => ({
      pool,
      ...given({ isin: call.query.isin }),
      [book]: MoreThan(ZERO),
    }));
    const order = { account: 'ASC', isin: 'ASC', externalAccount: 'ASC' } as const;
    return findPage(call.manager, Position, { ...call.query, where, order }, viewPosition);
  },
});

const holdingSchema = z.object({
  externalAccount: z.string(),
  ncb: z.string(),
  custodian: z.string().nullable(),
  isin: z.string(),
  quantity: decimalText,
});

const listCustody = route({
  method: 'get',
  path: '/api/v1/custody',
  summary: 'Settled holdings on the external accounts that the NCB owns, or keeps for another under CCBM',
  access: 'custody:read',
  query: paging,
  answer: pageOf(holdingSchema),
  async handle({ manager, actor, query }) {
    const [page] = await manager.query<[{ total: number; items: z.output<typeof holdingSchema>[] }]>(
      `WITH holding AS (
         SELECT e.id AS "externalAccount", e.ncb, e.custodian, p.isin,
           trim_scale(sum(p.available + p.reserved + p.leaving))::text AS quantity
         FROM external_account e JOIN position p ON p.external_account = e.id
         WHERE (e.ncb = ANY($1) OR e.custodian = ANY($1)) AND p.available + p.reserved + p.leaving > 0
         GROUP BY e.id, p.isin
       )
       SELECT (SELECT count(*) FROM holding) AS total, coalesce(json_agg(page), '[]') AS items
       FROM (SELECT * FROM holding ORDER BY "externalAccount", isin LIMIT $2 OFFSET $3) page`,
      [await partiesInScope(manager, actor), query.limit, query.offset],
    );
    return page;
  },
});

export const HOLDING_ROUTES = [listPositions, listCustody];
