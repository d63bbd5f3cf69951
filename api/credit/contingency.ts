import { z } from 'zod';
import { declareContingency, endContingency } from '../../activities/credit/contingency';
import { berlinTimestamp } from '../../domain/dates';
import { Contingency } from '../../entities/credit/contingency';
import { refuseNarrowed } from '../access/authorise';
import { findPage, pageOf, paging } from '../lists';
import { notFound, Problem } from '../problem';
import { route } from '../route';
import { byId, text } from '../schemas';
const contingencySchema = z.object({
  id: z.string(),
  status: z.enum(['open', 'ended']),
  openedAt: z.string(),
  closedAt: z.string().nullable(),
  reason: z.string(),
});

export type ContingencyView = z.output<typeof contingencySchema>;

const viewContingency = ({ id, openedAt, closedAt, reason }: Contingency): ContingencyView => ({
  id,
  status: closedAt ? 'ended' : 'open',
  openedAt: berlinTimestamp(openedAt),
  closedAt: closedAt && berlinTimestamp(closedAt),
  reason,
});

const PATH = '/api/v1/contingencies';
const FOR_ALL = 'A contingency is for all parties';

const listContingencies = route({
  method: 'get',
  path: PATH,
  summary: 'The times during which CLM was out, latest first',
  access: 'pools:read',
  query: paging,
  answer: pageOf(contingencySchema),
  handle: ({ db, query }) =>
    findPage(
      db.contingencies,
      { ...query, where: {}, order: { id: 'DESC' }, searchIn: ['id', 'reason'] },
      viewContingency,
    ),
});

const postContingency = route({
  method: 'post',
  path: PATH,
  summary: 'Declare that CLM is out, so that counterparties can borrow for the contingency system',
  access: 'system:operate',
  body: z.strictObject({ reason: text(500) }),
  status: 201,
  answer: contingencySchema,
  async handle(call) {
    refuseNarrowed(call.actor, FOR_ALL);
    const contingency = await call.transact((tx) => declareContingency(tx, call.body.reason));
    if (!contingency) throw new Problem(409, 'A contingency is open already');
    return viewContingency(contingency);
  },
});

const postEnd = route({
  method: 'post',
  path: `${PATH}/{id}/end`,
  summary: 'Declare that CLM is back. Each loan is debited once CLM has put it on the cash account',
  access: 'system:operate',
  params: byId,
  answer: contingencySchema,
  handle(call) {
    refuseNarrowed(call.actor, FOR_ALL);
    const { id } = call.params;
    return call.transact(async (tx) => {
      if (!(await tx.db.contingencies.existsBy({ id }))) notFound(`contingency ${id}`);
      if (!(await endContingency(tx, id))) throw new Problem(409, `Contingency ${id} has ended already`);
      return viewContingency(await tx.db.contingencies.getWhere({ id }));
    });
  },
});

export const CONTINGENCY_ROUTES = [listContingencies, postContingency, postEnd];
