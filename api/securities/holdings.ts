import { MoreThan } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { formatEuro, ZERO } from '../../domain/money';
import { POSITION_BOOKS } from '../../domain/pools/books';
import { type Default, DEFAULTS, type Warning, WARNINGS } from '../../domain/securities/assumptions';
import { actualQuantity, conservativeQuantity, provisionalQuantity } from '../../domain/securities/position';
import {
  ACCRUED_SOURCES,
  DATED_INPUTS,
  type ValuationRecord,
  ZERO_REASONS,
} from '../../domain/securities/valuation';
import { Position } from '../../entities';
import { CUSTODY_ORDERS } from '../../entities/securities/custody-queries';
import { containing, findPage, given, pageOf, paging, sortingOf, windowOf } from '../lists';
import { poolInPath } from '../pools/view';
import { route } from '../route';
import { byId, decimalText, euroText, isin } from '../schemas';

export const positionSchema = z.object({
  account: z.string(),
  isin: z.string(),
  externalAccount: z.string(),
  actual: decimalText,
  provisional: decimalText,
  conservative: decimalText,
  available: decimalText,
  value: euroText,
  priceDate: z.string().nullable(),
  exchangeRateDate: z
    .string()
    .nullable()
    .describe('That of the reference rate, or of the changeover. Null for the euro'),
  defaults: z.array(z.string()).describe('Those of the valuation, in words'),
  warnings: z.array(z.string()).describe('Those of the valuation, in words'),
  valuation: z
    .object({
      date: z.string(),
      nominal: decimalText,
      stale: z.array(z.enum(DATED_INPUTS)).optional().describe('What is older than the guards allow'),
      zeroBecause: z.enum(ZERO_REASONS).optional(),
      priceDate: z.string().optional().describe('For a position that is worth zero'),
      exchangeRateDate: z.string().optional().describe('For a position that is worth zero'),
      defaults: z
        .array(z.enum(Object.keys(DEFAULTS) as Default[]))
        .optional()
        .describe('What was not loaded, so that the value relies on its default'),
      warnings: z.array(z.enum(Object.keys(WARNINGS) as Warning[])).optional(),
      inputs: z
        .object({
          priceDate: z.string(),
          cleanPrice: decimalText,
          accrued: decimalText,
          accruedFrom: z.enum(ACCRUED_SOURCES),
          exCouponUntil: z
            .string()
            .optional()
            .describe('While the bond is ex-coupon: when that coupon is due'),
          poolFactor: decimalText,
          theoreticalMarkdownPercent: decimalText,
          haircutPercent: decimalText,
          haircutFrom: z.enum(['list', 'list-own-use', 'schedule']),
          climateFactor: decimalText,
          currency: z.string(),
          exchangeRate: decimalText,
          exchangeRateDate: z.string().optional(),
        })
        .optional(),
    })
    .nullable(),
});

export type PositionView = z.output<typeof positionSchema>;

function viewBasis(
  record: ValuationRecord | null,
): Pick<PositionView, 'priceDate' | 'exchangeRateDate' | 'defaults' | 'warnings'> {
  const [dates, defaults] = record && 'inputs' in record ? [record.inputs, record.defaults] : [record];
  return {
    priceDate: dates?.priceDate ?? null,
    exchangeRateDate: dates?.exchangeRateDate ?? null,
    defaults: defaults?.map((each) => DEFAULTS[each]) ?? [],
    warnings: record?.warnings?.map((each) => WARNINGS[each]) ?? [],
  };
}

export function viewPosition(position: Position): PositionView {
  return {
    account: position.account,
    isin: position.isin,
    externalAccount: position.externalAccount,
    actual: actualQuantity(position).toFixed(),
    provisional: provisionalQuantity(position).toFixed(),
    conservative: conservativeQuantity(position).toFixed(),
    available: position.available.toFixed(),
    value: formatEuro(position.value),
    ...viewBasis(position.valuation),
    valuation: position.valuation,
  };
}

const listPositions = route({
  method: 'get',
  path: '/api/v1/pools/{id}/positions',
  summary: "A pool's positions, each with the inputs and the defaults behind its value",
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
    return findPage(
      call.db.positions,
      { ...call.query, where, order, searchIn: ['isin', 'account'] },
      viewPosition,
    );
  },
});

const holdingSchema = z.object({
  externalAccount: z.string(),
  ncb: z.string(),
  custodian: z.string().nullable(),
  isin: z.string(),
  quantity: decimalText,
});

export type CustodyView = z.output<typeof holdingSchema>;

const listCustody = route({
  method: 'get',
  path: '/api/v1/custody',
  summary: 'Settled holdings on the external accounts that the NCB owns, or keeps for another under CCBM',
  access: 'custody:read',
  query: paging,
  answer: pageOf(holdingSchema),
  async handle({ db, actor, query }) {
    const { take, skip } = windowOf(query);
    const [by, isDescending] = sortingOf(query.sort ?? 'externalAccount', CUSTODY_ORDERS);
    const page = { by, isDescending, take, skip };
    return db.custody.heldFor(await partiesInScope(db, actor), containing(query.search ?? ''), page);
  },
});

export const HOLDING_ROUTES = [listPositions, listCustody];
