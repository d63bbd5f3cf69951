import { Any, IsNull } from 'typeorm';
import { z } from 'zod';
import { berlinTimestamp } from '../../domain/dates';
import { formatEuro } from '../../domain/money';
import { DECREASE_STATUSES } from '../../domain/triparty/deal';
import { workflowIdOf } from '../../temporal-config/workflow-ids';
import { findPage, given, pageOf, paging } from '../lists';
import { poolInPath } from '../pools/view';
import { Problem } from '../problem';
import { route } from '../route';
import { bic, byId, decimalText, euroText, reasons } from '../schemas';

const READING = { method: 'get', access: 'pools:read', params: byId } as const;

const dealSchema = z.object({
  agent: z.string(),
  reference: z.string(),
  status: z.enum(['active', 'closed']),
  realised: z.boolean().describe('The NCB has taken it after a default, and it counts for nothing'),
  exposure: euroText.describe('The amount that the agent reports'),
  held: euroText.describe('What its securities are worth'),
  value: euroText.describe('What counts for the pool'),
  stockDate: z.string().nullable(),
  stocks: z
    .array(z.object({ isin: z.string(), quantity: decimalText, value: euroText }))
    .describe("The last known securities, at today's values"),
});
export type DealView = z.output<typeof dealSchema>;

const listDeals = route({
  ...READING,
  path: '/api/v1/pools/{id}/triparty',
  summary: "A pool's triparty transactions",
  query: paging,
  answer: pageOf(dealSchema),
  async handle(call) {
    const where = { pool: (await poolInPath(call)).id };
    return findPage(
      call.db.tripartyDeals,
      { ...call.query, where, order: { agent: 'ASC', reference: 'ASC' }, searchIn: ['reference', 'agent'] },
      ({ agent, reference, exposure, held, value, stockDate, stocks, isRealised }): DealView => ({
        agent,
        reference,
        status: exposure.isZero() ? 'closed' : 'active',
        realised: isRealised,
        exposure: formatEuro(exposure),
        held: formatEuro(held),
        value: formatEuro(value),
        stockDate,
        stocks: stocks.map(({ isin, quantity, value }) => ({ isin, quantity, value })),
      }),
    );
  },
});

const decreaseSchema = z.object({
  id: z.string(),
  agent: z.string(),
  transaction: z.string(),
  receivedAt: z.string(),
  newAmount: euroText,
  status: z.enum(DECREASE_STATUSES),
  reasons,
  workflowId: z.string(),
});
export type DecreaseView = z.output<typeof decreaseSchema>;

const listDecreases = route({
  ...READING,
  path: '/api/v1/pools/{id}/triparty-decreases',
  summary: 'The decreases and closures that agents have alleged, newest first',
  query: paging.extend({ status: z.enum(DECREASE_STATUSES).optional() }),
  answer: pageOf(decreaseSchema),
  async handle(call) {
    const where = { pool: (await poolInPath(call)).id, ...given({ status: call.query.status }) };
    return findPage(
      call.db.tripartyDecreases,
      { ...call.query, where, order: { arrival: 'DESC' }, searchIn: ['deal'] },
      (decrease) => ({
        id: decrease.id,
        agent: decrease.agent,
        transaction: decrease.deal,
        receivedAt: berlinTimestamp(decrease.receivedAt),
        newAmount: formatEuro(decrease.newAmount),
        status: decrease.status,
        reasons: decrease.reasons,
        workflowId: workflowIdOf(decrease.process()),
      }),
    );
  },
});

const AGENTS = {
  path: '/api/v1/pools/{id}/triparty-agents',
  params: byId,
  answer: z.object({ agents: z.array(z.string()) }),
};

const getAgents = route({
  ...READING,
  ...AGENTS,
  summary: 'The triparty agents that may report collateral into a pool',
  async handle(call) {
    const agreements = await call.db.tripartyAgreements.find({
      where: { pool: (await poolInPath(call)).id },
      order: { agent: 'ASC' },
    });
    return { agents: agreements.map(({ agent }) => agent) };
  },
});

const putAgents = route({
  ...AGENTS,
  method: 'put',
  access: 'parties:manage',
  summary: "Set a pool's triparty agents. The transactions of one that is left out can only decrease",
  body: z.strictObject({ agents: z.array(bic).max(20) }),
  async handle(call) {
    const { id: pool, counterparty } = await poolInPath(call, 'change');
    const agents = (
      await call.db.parties.findBy({ bic: Any(call.body.agents), type: 'tpa', closedOn: IsNull() })
    ).map((party) => party.bic);
    const unknown = call.body.agents.find((agent) => !agents.includes(agent));
    if (unknown !== undefined) throw new Problem(422, `${unknown} is not a triparty agent`);
    await call.transact(async (tx) => {
      await tx.db.tripartyAgreements.delete({ pool });
      await tx.db.tripartyAgreements.write(
        agents.map((agent) => ({ pool, agent })),
        'skip',
      );
      tx.record({ party: counterparty, action: 'triparty.agents-set', subject: pool, details: { agents } });
    });
    return { agents };
  },
});

export const TRIPARTY_ROUTES = [listDeals, listDecreases, getAgents, putAgents];
