import { Any } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { askToCancel, elect } from '../../activities/corporate-actions/elections';
import { ELECTION_STATUSES, VOTES } from '../../domain/corporate-actions/event';
import type { Refusal } from '../../domain/rules';
import { Election } from '../../entities';
import { newMessageId } from '../../messages/gateway/message';
import { findPage, pageOf, paging } from '../lists';
import { notFound, Problem, refuse } from '../problem';
import { route } from '../route';
import { byId, decimal, decimalText, id, reasons } from '../schemas';
import { ABOUT_AN_EVENT, eventInPath, ownRows } from './events';

const PATH = '/api/v1/corporate-events/{id}/elections';

const electionSchema = z.object({
  id: z.string(),
  counterparty: z.string(),
  reference: z.string(),
  account: z.string(),
  option: z.string(),
  quantity: decimalText,
  status: z.enum(ELECTION_STATUSES),
  reasons,
});
export type ElectionView = z.output<typeof electionSchema>;

const viewElection = (election: Election): ElectionView =>
  electionSchema.parse(Object.assign({}, election, { quantity: election.quantity.toFixed() }));

const refuseAll = ([first, ...more]: [Refusal, ...Refusal[]]): never =>
  refuse({ ...first, detail: [first, ...more].map(({ detail }) => detail).join('. ') });

const listElections = route({
  ...ABOUT_AN_EVENT,
  path: PATH,
  summary: 'Elections and votes',
  query: paging,
  answer: pageOf(electionSchema),
  handle: async (call) =>
    findPage(
      call.db.elections,
      { ...call.query, where: await ownRows(call), order: { id: 'DESC' } },
      viewElection,
    ),
});

const INSTRUCTING = { method: 'post', access: 'securities:instruct', params: byId, status: 202 } as const;

const postElection = route({
  ...INSTRUCTING,
  path: PATH,
  summary: 'Elect an option, or vote. The quantity is blocked, and the CSD is asked',
  body: z.strictObject({
    account: id,
    option: id.describe(
      `An option's number, or for every resolution of a meeting one of ${VOTES.join(', ')}`,
    ),
    quantity: decimal
      .refine((quantity) => quantity.decimalPlaces() <= 2, 'has more than 2 decimals')
      .optional()
      .describe('All that is available by default'),
  }),
  answer: electionSchema,
  async handle(call) {
    const { reference: event, kind } = await eventInPath(call);
    const { quantity = null, ...choice } = call.body;
    if (kind === 'meeting' && !VOTES.some((vote) => vote === choice.option))
      throw new Problem(422, `A vote is one of ${VOTES.join(', ')}`);
    return call.transact(async (tx) => {
      const outcome = await elect(tx, call.actor, newMessageId(), kind, { ...choice, event, quantity });
      return Array.isArray(outcome) ? refuseAll(outcome as [Refusal]) : viewElection(outcome);
    });
  },
});

const postCancellation = route({
  ...INSTRUCTING,
  path: '/api/v1/elections/{id}/cancellation',
  summary: 'Ask the CSD to cancel an election or a vote',
  answer: z.object({}),
  async handle({ db, actor, params, transact }) {
    const counterparty = Any(await partiesInScope(db, actor));
    const election =
      (await db.elections.findOneBy({ id: params.id, counterparty })) ?? notFound(`election ${params.id}`);
    return transact(async (tx) => {
      const [first, ...more] = await askToCancel(tx, election, newMessageId());
      return first ? refuseAll([first, ...more]) : {};
    });
  },
});

export const ELECTION_ROUTES = [listElections, postElection, postCancellation];
