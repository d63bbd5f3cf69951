import { type FindOptionsWhere, LessThan } from 'typeorm';
import { z } from 'zod';
import { transact, type Transaction } from '../../activities/ledger/transaction';
import { grantOf } from '../../domain/access/roles';
import type { Actor } from '../../domain/access/scope';
import { required } from '../../domain/collections';
import { berlinTimestamp, type IsoDate } from '../../domain/dates';
import type { Approval } from '../../entities';
import { BOUNDS, withBounds } from '../../entities/bounds';
import { extensionOf } from '../../messages/tables/unpack';
import { findPage, pageOf, paging } from '../lists';
import { notFound, Problem } from '../problem';
import { runRoute, runTrial } from '../requests/run';
import { type Call, keyOf, Reply, route, type Route } from '../route';
import { byId, text } from '../schemas';
import { trialSchema, viewTrial } from './approval-trial';
import { authorise, confirmRights } from './authorise';
import { closeApproval, scopeKeyOf } from './entries';
import { loadPairJudge } from './holders';

const STATUSES = ['pending', 'approved', 'rejected', 'expired'] as const;

const approvalSchema = z.object({
  id: z.string(),
  enteredBy: z.string(),
  isOwn: z
    .boolean()
    .describe('The caller has entered it, or counts as the user who has, and so cannot approve it'),
  enteredAt: z.string(),
  summary: z.string(),
  method: z.string(),
  path: z.string(),
  query: z.record(z.string(), z.unknown()),
  body: z.unknown().optional(),
  hasFile: z.boolean(),
  status: z.enum(STATUSES),
  decidedBy: z.string().nullable(),
  note: z.string().nullable(),
});
export type ApprovalView = z.output<typeof approvalSchema>;

/** A user with a narrowed scope sees only what users with that same scope have entered. */
export const visibleTo = (actor: Actor): FindOptionsWhere<Approval> => ({
  party: actor.party,
  ...(actor.dataScope && { dataScope: scopeKeyOf(actor) }),
});

function withStatus(
  status: (typeof STATUSES)[number] | undefined,
  today: IsoDate,
): FindOptionsWhere<Approval> {
  if (status === 'expired') return { status: 'pending', businessDate: LessThan(today) };
  return status === 'pending' ? { status, businessDate: today } : { ...(status && { status }) };
}

async function approvalInPath({ db, actor, params }: Call<{ id: string }>): Promise<Approval> {
  const found = await db.approvals.withItsFile({ id: params.id, ...visibleTo(actor) });
  return found ?? notFound(`approval ${params.id}`);
}

async function close(
  tx: Transaction,
  approval: Approval,
  decision: Parameters<typeof closeApproval>[2],
): Promise<void> {
  if (!(await closeApproval(tx, approval, decision)))
    throw new Problem(409, `${approval.id} has been decided, or has expired`);
}

async function refuseOnePair({ db, actor }: Call, approval: Approval): Promise<void> {
  const { enteredBy } = approval;
  if (enteredBy === actor.user) throw new Problem(403, 'Another user has to approve what you have entered');
  const both = (await loadPairJudge(db, actor))(approval);
  if (both !== undefined)
    throw new Problem(
      403,
      `Another user has to approve this. ${both} holds a secret that lets it act as both ${enteredBy} and ${actor.user}`,
    );
}

async function authorOf({ db }: Call, { enteredBy, dataScope }: Approval, { access }: Route): Promise<Actor> {
  const author = await db.users.actorBy('id', enteredBy);
  if (author && access !== 'any-user' && grantOf(author.roles, access) && scopeKeyOf(author) === dataScope)
    return author;
  throw new Problem(409, `The rights of ${enteredBy} have changed since the entry`);
}

/** The routes of the second pair of eyes. `guarded` are all the routes that can be kept for approval. */
export function approvalRoutes(guarded: Route[]): Route[] {
  const routeOf = (approval: Approval): Route =>
    required(
      guarded.find((each) => keyOf(each) === approval.route),
      approval.route,
    );

  function view(approval: Approval, today: IsoDate, isOwn: boolean): ApprovalView {
    const { id, enteredBy, decidedBy, note, input, businessDate } = approval;
    const { summary, method, path, file } = routeOf(approval);
    return {
      id,
      enteredBy,
      isOwn,
      enteredAt: berlinTimestamp(approval.enteredAt),
      summary: summary.split('. ')[0] ?? summary,
      method,
      path: path.replace(/\{(\w+)\}/g, (_, name: string) => encodeURIComponent(String(input.params[name]))),
      query: input.query,
      body: input.body,
      hasFile: file !== undefined,
      status: approval.status === 'pending' && businessDate < today ? 'expired' : approval.status,
      decidedBy,
      note,
    };
  }

  /** The approval, for a user who could have entered it too. */
  async function toDecide(call: Call<{ id: string }>): Promise<{ approval: Approval; target: Route }> {
    const approval = await approvalInPath(call);
    const target = routeOf(approval);
    if (target.access !== 'any-user') authorise(call.actor, target.access);
    return { approval, target };
  }

  const list = route({
    method: 'get',
    path: '/api/v1/approvals',
    summary: "What the party's four-eyes users have entered, newest first",
    access: 'audit:read',
    query: paging.extend({ status: z.enum(STATUSES).optional() }),
    answer: pageOf(approvalSchema),
    async handle({ db, actor, query }) {
      const { businessDate } = await db.installation.readClock();
      const behindBoth = await loadPairJudge(db, actor);
      const where = { ...visibleTo(actor), ...withStatus(query.status, businessDate) };
      return findPage(
        db.approvals,
        { ...query, where, order: { arrival: 'DESC' }, searchIn: ['id', 'enteredBy'] },
        (each) => view(each, businessDate, behindBoth(each) !== undefined),
      );
    },
  });

  const getFile = route({
    method: 'get',
    path: '/api/v1/approvals/{id}/file',
    summary: 'The file that waits for approval, as it was sent',
    access: 'audit:read',
    params: byId,
    answer: z.string(),
    async handle(call) {
      const { id, file } = await approvalInPath(call);
      return new Reply(200, file, 'application/octet-stream', {
        'Content-Disposition': `attachment; filename="${id}.${extensionOf(file)}"`,
      });
    },
  });

  const getTrial = route({
    method: 'get',
    path: '/api/v1/approvals/{id}/trial',
    summary: 'What an entry would come to if it were approved now, as its author has seen it',
    access: 'audit:read',
    params: byId,
    answer: trialSchema,
    async handle(call) {
      const { approval, target } = await toDecide(call);
      if (approval.status !== 'pending') throw new Problem(409, `${approval.id} has been decided`);
      const actor = await authorOf(call, approval, target);
      const { body } = await withBounds(BOUNDS.bulk, () =>
        runTrial({ ...call, actor }, target, { ...approval.input, file: approval.file }),
      );
      return viewTrial(call, approval, body);
    },
  });

  const DECIDING = { method: 'post', access: 'any-user', isDirect: true, params: byId } as const;

  const approve = route({
    ...DECIDING,
    path: '/api/v1/approvals/{id}/approve',
    summary: "Approve another user's entry, which runs it now. The answer is that of its own route",
    answer: z.unknown(),
    async handle(call) {
      const { approval, target } = await toDecide(call);
      await refuseOnePair(call, approval);
      const enterer = await authorOf(call, approval, target);

      return runRoute(
        { ...call, actor: enterer },
        target,
        { ...approval.input, file: approval.file },
        {
          isTrial: false,
          transact: (work) =>
            transact(call.services, { user: enterer.user }, async (tx) => {
              await close(tx, approval, { status: 'approved', decidedBy: call.actor.user, note: null });
              // Before the work, which may itself change the rights of either.
              for (const actor of [call.actor, enterer]) await confirmRights(tx.db, actor, target.access);
              return work(tx);
            }),
        },
      );
    },
  });

  const reject = route({
    ...DECIDING,
    path: '/api/v1/approvals/{id}/reject',
    summary: 'Reject an entry, or withdraw your own',
    body: z.strictObject({ reason: text(500) }),
    answer: z.object({}),
    async handle(call) {
      const { approval } = await toDecide(call);
      await call.transact((tx) =>
        close(tx, approval, { status: 'rejected', decidedBy: call.actor.user, note: call.body.reason }),
      );
      return {};
    },
  });

  return [list, getFile, getTrial, approve, reject];
}
