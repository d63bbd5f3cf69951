import { Any, type FindOptionsWhere, ILike } from 'typeorm';
import { z } from 'zod';
import { ownersOfReadablePools, readablePools } from '../../activities/access/scope';
import { required } from '../../domain/collections';
import { formatEuro, sum } from '../../domain/money';
import { Pool } from '../../entities';
import { containing, findPage, pageOf, paging } from '../lists';
import { notFound } from '../problem';
import { route } from '../route';
import { bic, byId, decimalText, euroText } from '../schemas';
import { namedPoolSchema, poolInPath, viewWithOwners } from './view';

const listPools = route({
  method: 'get',
  path: '/api/v1/pools',
  summary: 'The pools that the user may read',
  access: 'pools:read',
  query: paging.extend({ counterparty: bic.optional() }),
  answer: pageOf(namedPoolSchema),
  async handle({ db, actor, query }) {
    const owners = async (): Promise<string[]> =>
      (await ownersOfReadablePools(db, actor)).filter((each) => each === (query.counterparty ?? each));
    let where: FindOptionsWhere<Pool>[] = [
      query.counterparty === undefined
        ? await readablePools(db, actor)
        : { counterparty: Any(await owners()) },
    ];
    if (query.search !== undefined) {
      const readable = await owners();
      const sought = ILike(containing(query.search));
      const named = await db.parties.findBy({ bic: Any(readable), name: sought });
      where = [
        { counterparty: Any(readable), id: sought },
        { counterparty: Any(named.map((party) => party.bic)) },
      ];
    }
    const { total, items } = await findPage(
      db.pools,
      { ...query, where, order: { id: 'ASC' } },
      (pool) => pool,
    );
    return { total, items: await viewWithOwners(db, items) };
  },
});

const getPool = route({
  method: 'get',
  path: '/api/v1/pools/{id}',
  summary: "A pool's collateral, credit and credit line",
  access: 'pools:read',
  params: byId,
  answer: namedPoolSchema,
  handle: async (call) => required((await viewWithOwners(call.db, [await poolInPath(call)]))[0], 'The pool'),
});

const freezingSchema = z.object({ purpose: z.string(), amount: euroText, setByNcb: z.boolean() });
export type FreezingView = z.output<typeof freezingSchema>;

const listFreezings = route({
  method: 'get',
  path: '/api/v1/pools/{id}/credit-freezings',
  summary: 'What is frozen in a pool, by purpose',
  access: 'pools:read',
  params: byId,
  query: paging,
  answer: pageOf(freezingSchema),
  async handle(call) {
    const search = {
      ...call.query,
      where: { pool: (await poolInPath(call)).id },
      order: { purpose: 'ASC' } as const,
    };
    return findPage(call.db.creditFreezings, search, ({ purpose, amount, setByNcb }) => ({
      purpose,
      amount: formatEuro(amount),
      setByNcb,
    }));
  },
});

const lineSchema = z.object({
  step: z.string(),
  businessDate: z.string(),
  unit: z.string().describe('An ISIN or EUR'),
  account: z.string().nullable(),
  from: z.string(),
  to: z.string(),
  amount: decimalText,
});
export type JournalLineView = z.output<typeof lineSchema>;

const listJournal = route({
  method: 'get',
  path: '/api/v1/pools/{id}/journal',
  summary: "A pool's double-entry journal, oldest line first",
  access: 'pools:read',
  params: byId,
  query: paging,
  answer: pageOf(lineSchema),
  async handle(call) {
    const search = {
      ...call.query,
      where: { pool: (await poolInPath(call)).id },
      order: { id: 'ASC' } as const,
    };
    return findPage(
      call.db.journal,
      { ...search, searchIn: ['step', 'unit'] },
      ({ step, businessDate, unit, account, fromBook, toBook, amount }) => ({
        step,
        businessDate,
        unit,
        account,
        from: fromBook,
        to: toBook,
        amount: unit === 'EUR' ? formatEuro(amount) : amount.toFixed(),
      }),
    );
  },
});

const daySchema = z.object({
  businessDate: z.string(),
  securities: euroText,
  creditClaims: euroText,
  triparty: euroText,
  external: euroText,
  deposits: euroText,
  cash: euroText,
  collateral: euroText,
  credit: euroText,
  free: euroText,
  creditLine: euroText,
});
export type PoolDayView = z.output<typeof daySchema>;

const listHistory = route({
  method: 'get',
  path: '/api/v1/pools/{id}/history',
  summary: 'The pool at the end of each past business date, latest first',
  access: 'pools:read',
  params: byId,
  query: paging,
  answer: pageOf(daySchema),
  async handle(call) {
    const where = { pool: (await poolInPath(call)).id };
    return findPage(call.db.poolDays, { ...call.query, where, order: { businessDate: 'DESC' } }, (day) => ({
      businessDate: day.businessDate,
      securities: formatEuro(day.securities),
      creditClaims: formatEuro(day.creditClaims),
      triparty: formatEuro(day.triparty),
      external: formatEuro(day.external),
      deposits: formatEuro(day.deposits),
      cash: formatEuro(day.cash),
      collateral: formatEuro(day.collateral),
      credit: formatEuro(day.credit),
      free: formatEuro(day.free),
      creditLine: formatEuro(day.creditLine),
    }));
  },
});

const groupSchema = z.object({
  collateral: euroText,
  credit: euroText,
  marginCall: euroText,
  pools: z.array(namedPoolSchema),
});
export type GroupView = z.output<typeof groupSchema>;

const getGroup = route({
  method: 'get',
  path: '/api/v1/groups/{bic}',
  summary: 'The readable pools of the banking group that this counterparty manages, and their sum',
  access: 'pools:read',
  params: z.object({ bic }),
  answer: groupSchema,
  async handle({ db, actor, params }) {
    const readable = await ownersOfReadablePools(db, actor);
    if (!readable.includes(params.bic)) notFound(`counterparty ${params.bic}`);
    const members = await db.parties.findBy({ groupManager: params.bic, bic: Any(readable) });
    const counterparty = Any([params.bic, ...members.map((member) => member.bic)]);
    const pools = await db.pools.find({ where: { counterparty }, order: { id: 'ASC' } });
    const total = (figure: 'collateral' | 'credit' | 'marginCall'): string =>
      formatEuro(sum(pools.map((pool) => pool.figures()[figure])));
    return {
      collateral: total('collateral'),
      credit: total('credit'),
      marginCall: total('marginCall'),
      pools: await viewWithOwners(db, pools),
    };
  },
});

export const POOL_READING_ROUTES = [listPools, getPool, listFreezings, listJournal, listHistory, getGroup];
