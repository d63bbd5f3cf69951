import { Any } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { decideTask } from '../../activities/ledger/decisions';
import { FAILED_STEP, retryProcess } from '../../activities/ledger/failed-steps';
import { berlinTimestamp } from '../../domain/dates';
import { Alert } from '../../entities';
import { TASK_STATUSES } from '../../entities/access/alert';
import { workflowIdOf } from '../../temporal-config/workflow-ids';
import { findPage, given, pageOf, paging } from '../lists';
import { notFound, Problem } from '../problem';
import { route } from '../route';
import { byNumber, euroOrNull, euroText, text } from '../schemas';

const taskSchema = z.object({
  id: z.number().int(),
  at: z.string(),
  counterparty: z.string(),
  kind: z.string(),
  subject: z.string(),
  pool: z.string().nullable(),
  text: z.string(),
  amount: euroText.nullable().describe('What is at stake now, where that is an amount'),
  needsDecision: z.boolean().describe('A process waits for it. Other tasks are only acknowledged'),
  workflowId: z.string().nullable(),
  status: z.enum(TASK_STATUSES).describe('lapsed: it has closed by itself, because its cause is gone'),
  decidedBy: z.string().nullable(),
  decidedAt: z.string().nullable(),
  note: z.string().nullable(),
});
export type TaskView = z.output<typeof taskSchema>;

function viewTask(task: Alert): TaskView {
  const { id, counterparty, kind, subject, process, status, decidedBy, decidedAt, note } = task;
  return {
    id,
    at: berlinTimestamp(task.at),
    counterparty,
    kind,
    subject,
    pool: task.pool,
    text: task.text,
    amount: euroOrNull(task.amount),
    needsDecision: process !== null,
    workflowId: process && workflowIdOf(process),
    status,
    decidedBy,
    decidedAt: decidedAt && berlinTimestamp(decidedAt),
    note,
  };
}

const listTasks = route({
  method: 'get',
  path: '/api/v1/alerts',
  summary: "The NCB's tasks, decisions and alerts alike, newest first",
  access: 'alerts:read',
  query: paging.extend({ status: z.enum(TASK_STATUSES).optional() }),
  answer: pageOf(taskSchema),
  async handle({ db, actor, query }) {
    const where = {
      counterparty: Any(await partiesInScope(db, actor)),
      ...given({ status: query.status }),
    };
    return findPage(
      db.alerts,
      { ...query, where, order: { id: 'DESC' }, searchIn: ['text', 'subject', 'kind'] },
      viewTask,
    );
  },
});

const postDecision = route({
  method: 'post',
  path: '/api/v1/alerts/{id}/decision',
  summary: 'Decide a task',
  access: 'tasks:decide',
  params: byNumber,
  body: z.strictObject({
    verdict: z.enum(['approved', 'rejected', 'acknowledged']),
    reason: text(150).optional(),
  }),
  answer: taskSchema,
  async handle({ db, actor, params: { id }, body: { verdict, reason = null }, transact }) {
    const task =
      (await db.alerts.findOneBy({ id, counterparty: Any(await partiesInScope(db, actor)) })) ??
      notFound(`task ${id}`);
    if ((verdict === 'acknowledged') !== (task.process === null))
      throw new Problem(422, 'A decision is approved or rejected, and an alert is acknowledged');
    if (task.process && reason === null) throw new Problem(422, 'A decision needs a reason');
    return transact(async (tx) => {
      if (!(await decideTask(tx, task, { status: verdict, decidedBy: actor.user, note: reason })))
        throw new Problem(409, `Task ${id} is no longer open`);
      return viewTask(await tx.db.alerts.findOneByOrFail({ id }));
    });
  },
});

const postRetry = route({
  method: 'post',
  path: '/api/v1/alerts/{id}/retry',
  summary: 'Try a process again that has stopped because a step kept failing',
  access: 'system:operate',
  params: byNumber,
  answer: taskSchema,
  async handle({ db, actor, params: { id }, transact }) {
    const task =
      (await db.alerts.findOneBy({ id, kind: FAILED_STEP })) ?? notFound(`failed step with the task ${id}`);
    return transact(async (tx) => {
      if (!(await retryProcess(tx, task, actor.user))) throw new Problem(409, `Task ${id} is no longer open`);
      return viewTask(await tx.db.alerts.findOneByOrFail({ id }));
    });
  },
});

export const TASK_ROUTES = [listTasks, postDecision, postRetry];
