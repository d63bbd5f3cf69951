import { Any } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { berlinTimestamp } from '../../domain/dates';
import { formatEuro } from '../../domain/money';
import { findPage, pageOf, paging } from '../lists';
import { route } from '../route';
import { byId, euroText } from '../schemas';
import { poolInPath } from './view';

const READING = { method: 'get', access: 'pools:read', query: paging } as const;

const externalSchema = z.object({ type: z.string(), amount: euroText, reportedAt: z.string() });
export type ExternalCollateralView = z.output<typeof externalSchema>;

const listExternal = route({
  ...READING,
  path: '/api/v1/pools/{id}/external-collateral',
  summary: 'The totals that the NCB has reported for a pool, after haircuts',
  params: byId,
  answer: pageOf(externalSchema),
  async handle(call) {
    const where = { pool: (await poolInPath(call)).id };
    return findPage(
      call.db.externalCollateral,
      { ...call.query, where, order: { type: 'ASC' } },
      ({ type, amount, reportedAt }) => ({
        type,
        amount: formatEuro(amount),
        reportedAt: berlinTimestamp(reportedAt),
      }),
    );
  },
});

const assistanceSchema = z.object({
  counterparty: z.string(),
  credit: euroText,
  collateral: euroText,
  reportedAt: z.string(),
});
export type EmergencyLiquidityView = z.output<typeof assistanceSchema>;

const listAssistance = route({
  ...READING,
  path: '/api/v1/emergency-liquidity',
  summary: 'Emergency liquidity assistance, which counts for no pool',
  answer: pageOf(assistanceSchema),
  async handle({ db, actor, query }) {
    const where = { counterparty: Any(await partiesInScope(db, actor)) };
    return findPage(
      db.emergencyLiquidity,
      { ...query, where, order: { counterparty: 'ASC' } },
      ({ counterparty, credit, collateral, reportedAt }) => ({
        counterparty,
        credit: formatEuro(credit),
        collateral: formatEuro(collateral),
        reportedAt: berlinTimestamp(reportedAt),
      }),
    );
  },
});

export const OUTSIDE_TOTAL_ROUTES = [listExternal, listAssistance];
