import { Any } from 'typeorm';
import { z } from 'zod';
import { ownersOfReadablePools } from '../../activities/access/scope';
import { formatEuro, sum } from '../../domain/money';
import { CreditFreezing, JournalLine, Party, Pool, PoolDay } from '../../entities';
import { notFound } from '../problem';
import { route } from '../route';
import { bic, byId, decimalText, euroText, findPage, pageOf, paging } from '../schemas';
import { poolInPath, poolSchema, viewPool } from './view';

const listPools = route({
  method: 'get',
  path: '/api/v1/pools',
  summary: 'The pools that the user may read',
  access: 'pools:read',
  query: paging,
  answer: pageOf(poolSchema),
  async handle({ manager, actor, query }) {
    const where = { counterparty: Any(await ownersOfReadablePools(manager, actor)) };
    return findPage(manager, Pool, { ...query, where, order: { id: 'ASC' } }, viewPool);
  },
});

const getPool = route({
  method: 'get',
  path: '/api/v1/pools/{id}',
  summary: "A pool's collateral, credit and credit line",
  access: 'pools:read',
  params: byId,
  answer: poolSchema,
  handle: async (call) => viewPool(await poolInPath(call)),
});

const listFreezings = route({
  method: 'get',
  path: '/api/v1/pools/{id}/credit-freezings',
  summary: 'What is frozen in a pool, by purpose',
  access: 'pools:read',
  params: byId,
  query: paging,
  answer: pageOf(z.object({ purpose: z.string(), amount: euroText, setByNcb: z.boolean() })),
  async handle(call) {
    const search = {
      ...call.query,
      where: { pool: (await poolInPath(call)).id },
      order: { purpose: 'ASC' } as const,
    };
    return findPage(call.manager, CreditFreezing, search, ({ purpose, amount, setByNcb }) => ({
      purpose,
      amount: formatEuro(amount),
      setByNcb,
    }));
  },
});

const listJournal = route({
  method: 'get',
  path: '/api/v1/pools/{id}/journal',
  summary: "A pool's double-entry journal, oldest line first",
  access: 'pools:read',
  params: byId,
  query: paging,
  answer: pageOf(
    z.object({
      step: z.string(),
      businessDate: z.string(),
      unit: z.string().describe('An ISIN or EUR'),
      account: z.string().nullable(),
      from: z.string(),
      to: z.string(),
      amount: decimalText,
    }),
  ),
  async handle(call) {
    const search = {
      ...call.query,
      where: { pool: (await poolInPath(call)).id },
      order: { id: 'ASC' } as const,
    };
    return findPage(
      call.manager,
      JournalLine,
      search,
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

const listHistory = route({
  method: 'get',
  path: '/api/v1/pools/{id}/history',
  summary: 'The pool at the end of each past business date, latest first',
  access: 'pools:read',
  params: byId,
  query: paging,
  answer: pageOf(
    z.object({
      businessDate: z.string(),
      securities: euroText,
      deposits: euroText,
      cash: euroText,
      collateral: euroText,
      credit: euroText,
      free: euroText,
      creditLine: euroText,
    }),
  ),
  async handle(call) {
    const where = { pool: (await poolInPath(call)).id };
    return findPage(
      call.manager,
      PoolDay,
      { ...call.query, where, order: { businessDate: 'DESC' } },
      (day) => ({
        businessDate: day.businessDate,
        securities: formatEuro(day.securities),
        deposits: formatEuro(day.deposits),
        cash: formatEuro(day.cash),
        collateral: formatEuro(day.collateral),
        credit: formatEuro(day.credit),
        free: formatEuro(day.free),
        creditLine: formatEuro(day.creditLine),
      }),
    );
  },
});

const getGroup = route({
  method: 'get',
  path: '/api/v1/groups/{bic}',
  summary: 'The readable pools of the banking group that this counterparty manages, and their sum',
  access: 'pools:read',
  params: z.object({ bic }),
  answer: z.object({
    collateral: euroText,
    credit: euroText,
    marginCall: euroText,
    pools: z.array(poolSchema),
  }),
  async handle({ manager, actor, params }) {
    const readable = await ownersOfReadablePools(manager, actor);
    if (!readable.includes(params.bic)) notFound(`counterparty ${params.bic}`);
    const members = await manager.findBy(Party, { groupManager: params.bic, bic: Any(readable) });
    const counterparty = Any([params.bic, ...members.map((member) => member.bic)]);
    const pools = await manager.find(Pool, { where: { counterparty }, order: { id: 'ASC' } });
    const total = (figure: 'collateral' | 'credit' | 'marginCall'): string =>
      formatEuro(sum(pools.map((pool) => pool.figures()[figure])));
    return {
      collateral: total('collateral'),
      credit: total('credit'),
      marginCall: total('marginCall'),
      pools: pools.map(viewPool),
    };
  },
});

export const POOL_READING_ROUTES = [listPools, getPool, listFreezings, listJournal, listHistory, getGroup];
