import { z } from 'zod';
import { type Bridge, explainChanges } from '../../activities/ledger/changes';
import { previousBusinessDay } from '../../domain/day/calendar';
import { formatEuro } from '../../domain/money';
import { Problem } from '../problem';
import { route } from '../route';
import { byId, date, euroText } from '../schemas';
import { poolInPath } from './view';

const bridgeSchema = z.object({
  opening: euroText,
  movements: euroText,
  prices: euroText,
  haircuts: euroText,
  exchangeRates: euroText,
  interest: euroText,
  unsplit: euroText.describe('Revaluation from before its causes were kept'),
  closing: euroText.describe('The sum of the others'),
});
export type BridgeView = z.output<typeof bridgeSchema>;

const changesSchema = z.object({
  from: z.string(),
  to: z.string(),
  collateral: bridgeSchema,
  credit: bridgeSchema,
  collateralByKind: z.record(
    z.enum(['securities', 'creditClaims', 'triparty', 'external', 'deposits', 'cash']),
    bridgeSchema,
  ),
});
export type ChangesView = z.output<typeof changesSchema>;

const viewBridge = (bridge: Bridge): BridgeView =>
  Object.fromEntries(
    Object.entries(bridge).map(([part, amount]) => [part, formatEuro(amount)]),
  ) as BridgeView;

export const changesRoute = route({
  method: 'get',
  path: '/api/v1/pools/{id}/changes',
  summary: 'Why a pool changed from the end of one date to the end of another',
  access: 'pools:read',
  params: byId,
  query: z.strictObject({
    from: date.optional().describe('By default, the business day before `to`'),
    to: date.optional().describe('By default the business date, as it stands'),
  }),
  answer: changesSchema,
  async handle(call) {
    const { id } = await poolInPath(call);
    const { businessDate } = await call.db.installation.readClock();
    const { to = businessDate, from = previousBusinessDay(to) } = call.query;
    if (to > businessDate) throw new Problem(422, `${to} is after the business date ${businessDate}`);
    if (from > to) throw new Problem(422, `The first date, ${from}, is after the second, ${to}`);

    const bridgeOf = await explainChanges(call.db, id, from, to);
    const of = (...books: Parameters<typeof bridgeOf>): BridgeView => viewBridge(bridgeOf(...books));
    return {
      from,
      to,
      collateral: of(
        'securities',
        'creditClaims',
        'triparty',
        'external',
        'deposits',
        'cash',
        'cashInterest',
      ),
      credit: of('credit'),
      collateralByKind: {
        securities: of('securities'),
        creditClaims: of('creditClaims'),
        triparty: of('triparty'),
        external: of('external'),
        deposits: of('deposits'),
        cash: of('cash', 'cashInterest'),
      },
    };
  },
});
