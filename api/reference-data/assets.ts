import { LessThanOrEqual, MoreThan } from 'typeorm';
import { z } from 'zod';
import { loadAssets } from '../../activities/reference-data/markets';
import { type Asset, DAY_COUNTS, HAIRCUT_CATEGORIES } from '../../domain/securities/asset';
import { StoredPrice } from '../../entities';
import type { Repositories } from '../../entities/repositories';
import { findPage, given, pageOf, paging } from '../lists';
import { notFound } from '../problem';
import { route } from '../route';
import { decimalText, isin } from '../schemas';

const assetSchema = z.object({
  isin: z.string(),
  eligible: z.boolean(),
  issuerName: z.string(),
  issuerCsd: z.string(),
  currency: z.string(),
  category: z.string(),
  couponType: z.string(),
  couponPercent: decimalText,
  maturityDate: z.string(),
  haircutPercent: decimalText.nullable().describe('Null where the schedule applies'),
  minimum: decimalText.nullable(),
  multiple: decimalText.nullable(),
  issuanceDate: z.string().nullable(),
  couponsPerYear: z
    .number()
    .int()
    .nullable()
    .describe('Null where the default applies, like the terms below'),
  dayCount: z.enum(DAY_COUNTS).nullable(),
  firstCouponDate: z.string().nullable(),
  lastRegularCouponDate: z.string().nullable(),
  endOfMonth: z.boolean().nullable(),
  exCouponBusinessDays: z.number().int().nullable(),
  climateFactor: decimalText.nullable(),
  hasClimateFactor: z.boolean().describe('The list says that a climate factor applies'),
  cleanPrice: decimalText.nullable(),
  priceDate: z.string().nullable(),
});
export type AssetView = z.output<typeof assetSchema>;

function viewAsset(asset: Asset, price: StoredPrice | undefined): AssetView {
  const { eligible, issuerName, issuerCsd, currency, category, couponType, maturityDate } = asset;
  return {
    isin: asset.isin,
    eligible,
    issuerName,
    issuerCsd,
    currency,
    category,
    couponType,
    couponPercent: asset.couponPercent.toFixed(),
    maturityDate,
    haircutPercent: asset.haircutPercent?.toFixed() ?? null,
    minimum: asset.minimum?.toFixed() ?? null,
    multiple: asset.multiple?.toFixed() ?? null,
    issuanceDate: asset.issuanceDate,
    couponsPerYear: asset.couponsPerYear,
    dayCount: asset.dayCount,
    firstCouponDate: asset.firstCouponDate,
    lastRegularCouponDate: asset.lastRegularCouponDate,
    endOfMonth: asset.endOfMonth,
    exCouponBusinessDays: asset.exCouponBusinessDays,
    climateFactor: asset.climateFactor?.toFixed() ?? null,
    hasClimateFactor: asset.hasClimateFactor,
    cleanPrice: price?.cleanPrice.toFixed() ?? null,
    priceDate: price?.date ?? null,
  };
}

/** Those that are known, in the order given. */
async function viewAssets(db: Repositories, isins: string[]): Promise<AssetView[]> {
  const { businessDate } = await db.installation.readClock();
  const [assets, prices] = await Promise.all([loadAssets(db, isins), db.prices.latest(isins, businessDate)]);
  return isins
    .flatMap((each) => assets.get(each) ?? [])
    .map((asset) => viewAsset(asset, prices.get(asset.isin)));
}

const listAssets = route({
  method: 'get',
  path: '/api/v1/assets',
  summary: 'The eligible assets',
  access: 'reference-data:read',
  query: paging.extend({
    category: z.enum(HAIRCUT_CATEGORIES).optional(),
    currency: z
      .string()
      .regex(/^[A-Z]{3}$/)
      .optional(),
    matured: z.enum(['true', 'false']).optional().describe('false leaves out those that have matured'),
  }),
  answer: pageOf(assetSchema),
  async handle({ db, query }) {
    const { businessDate } = await db.installation.readClock();
    const maturityDate =
      query.matured && (query.matured === 'true' ? LessThanOrEqual : MoreThan)(businessDate);
    const where = {
      eligible: true,
      ...given({ category: query.category, currency: query.currency, maturityDate }),
    };
    const listing = { ...query, where, order: { isin: 'ASC' } as const };
    const { total, items } = await findPage(
      db.assets,
      { ...listing, searchIn: ['isin', 'issuerName'] },
      (asset) => asset.isin,
    );
    return { total, items: await viewAssets(db, items) };
  },
});

const getAsset = route({
  method: 'get',
  path: '/api/v1/assets/{isin}',
  summary: 'An asset as the list and its terms describe it, eligible or not',
  access: 'reference-data:read',
  params: z.object({ isin }),
  answer: assetSchema,
  handle: async ({ db, params }) =>
    (await viewAssets(db, [params.isin]))[0] ?? notFound(`asset ${params.isin}`),
});

export const ASSET_ROUTES = [listAssets, getAsset];
