import { Any } from 'typeorm';
import { z } from 'zod';
import { ownersOfReadablePools } from '../../activities/access/scope';
import { mapValues } from '../../domain/collections';
import { addDays } from '../../domain/dates';
import { formatEuro } from '../../domain/money';
import { COLLATERAL_KINDS } from '../../entities/desk/overview-queries';
import { containing, findPage, pageFrom, pageOf, paging } from '../lists';
import { notFound } from '../problem';
import { route } from '../route';
import { date, decimalText, euroText, id } from '../schemas';

const DAYS_OF_HISTORY = 92;
const MOST_COUNTERPARTIES = 8;

const READING = { method: 'get', access: 'pools:read' } as const;
const amounts = z.object({ collateral: euroText, credit: euroText });

const overviewSchema = amounts.extend({
  marginCall: euroText,
  pools: z.number().int(),
  poolsShort: z.number().int(),
  collateralByKind: z.record(z.enum(COLLATERAL_KINDS), euroText),
  largest: z
    .array(amounts.extend({ bic: z.string(), name: z.string() }))
    .describe('The counterparties with the most collateral'),
  history: z
    .array(amounts.extend({ businessDate: z.string() }))
    .describe('The last three months, oldest first'),
});
export type OverviewView = z.output<typeof overviewSchema>;

const getOverview = route({
  ...READING,
  path: '/api/v1/overview',
  summary: 'The sum of the pools that the user may read, and its history',
  answer: overviewSchema,
  async handle({ db, actor }) {
    const [owners, { businessDate }] = await Promise.all([
      ownersOfReadablePools(db, actor),
      db.installation.readClock(),
    ]);
    const [{ collateral, credit, marginCall, pools, poolsShort, ...collateralByKind }, largest, history] =
      await Promise.all([
        db.overview.totals(owners),
        db.overview.largestCounterparties(owners, MOST_COUNTERPARTIES),
        db.overview.history(owners, addDays(businessDate, -DAYS_OF_HISTORY)),
      ]);
    return { collateral, credit, marginCall, pools, poolsShort, collateralByKind, largest, history };
  },
});

const poolOnDateSchema = amounts.extend({ pool: z.string(), counterpartyName: z.string(), free: euroText });
export type PoolOnDateView = z.output<typeof poolOnDateSchema>;

const listPoolsOnDate = route({
  ...READING,
  path: '/api/v1/overview/{date}',
  summary: 'Each of those pools at the end of a past business date, largest first',
  params: z.object({ date }),
  query: paging.omit({ search: true }),
  answer: pageOf(poolOnDateSchema),
  async handle({ db, actor, params, query }) {
    const owners = await ownersOfReadablePools(db, actor);
    const [pools, nameOf] = await Promise.all([
      db.pools.find({ select: { id: true, counterparty: true }, where: { counterparty: Any(owners) } }),
      db.parties.namesOf(owners),
    ]);
    const ownerOf = new Map(pools.map((pool) => [pool.id, pool.counterparty]));
    const where = { pool: Any([...ownerOf.keys()]), businessDate: params.date };
    return findPage(
      db.poolDays,
      { ...query, where, order: { collateral: 'DESC', pool: 'ASC' } },
      ({ pool, collateral, credit, free }) => ({
        pool,
        counterpartyName: nameOf(ownerOf.get(pool) ?? ''),
        ...mapValues({ collateral, credit, free }, formatEuro),
      }),
    );
  },
});

const inCurrency = z.object({ currency: z.string(), allotted: decimalText, outstanding: decimalText });
const tenderSchema = inCurrency.extend({
  reference: z.string(),
  type: z.string(),
  settlementDate: z.string(),
  maturityDate: z.string(),
  banks: z.number().int(),
  unsettled: z
    .number()
    .int()
    .describe('How many have failed, or are due and have been neither paid nor repaid'),
});
export type TenderView = z.output<typeof tenderSchema>;

const listTenders = route({
  ...READING,
  path: '/api/v1/tenders',
  summary: 'Open market operations, summed up over their counterparties, newest first',
  query: paging.omit({ sort: true }),
  answer: pageOf(tenderSchema),
  handle: async ({ db, actor, query }) =>
    pageFrom(
      await db.overview.tenders(await ownersOfReadablePools(db, actor), containing(query.search ?? '')),
      query,
    ),
});

const partSchema = inCurrency.extend({
  counterparty: z.string(),
  counterpartyName: z.string(),
  pool: z.string(),
  status: z.string(),
  isUnsettled: z.boolean(),
});
export type TenderPartView = z.output<typeof partSchema>;

const listPartsOfTender = route({
  ...READING,
  path: '/api/v1/tenders/{reference}',
  summary: "Each counterparty's part in an operation, those that have not settled first",
  params: z.object({ reference: id }),
  query: paging.omit({ sort: true, search: true }),
  answer: pageOf(partSchema),
  async handle({ db, actor, params, query }) {
    const parts = await db.overview.partsOfTender(await ownersOfReadablePools(db, actor), params.reference);
    return parts.length > 0 ? pageFrom(parts, query) : notFound(`operation ${params.reference}`);
  },
});

export const OVERVIEW_ROUTES = [getOverview, listPoolsOnDate, listTenders, listPartsOfTender];
