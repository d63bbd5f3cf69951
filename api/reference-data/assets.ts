import { z } from 'zod';
import { loadAssets } from '../../activities/reference-data/markets';
import { required } from '../../domain/collections';
import { type Asset, DAY_COUNTS, HAIRCUT_CATEGORIES } from '../../domain/securities/asset';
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
});
export type AssetView = z.output<typeof assetSchema>;

function viewAsset(asset: Asset): AssetView {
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
  };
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
  }),
  answer: pageOf(assetSchema),
  async handle({ db, query }) {
    const where = { eligible: true, ...given({ category: query.category, currency: query.currency }) };
    const listing = { ...query, where, order: { isin: 'ASC' } as const };
    const { total, items } = await findPage(
      db.assets,
      { ...listing, searchIn: ['isin', 'issuerName'] },
      (asset) => asset.isin,
    );
    const assets = await loadAssets(db, items);
    return { total, items: items.map((each) => viewAsset(required(assets.get(each), each))) };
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
    viewAsset((await loadAssets(db, [params.isin])).get(params.isin) ?? notFound(`asset ${params.isin}`)),
});

export const ASSET_ROUTES = [listAssets, getAsset];
