import { Any, type FindOptionsWhere } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { cancelMerger, requestMerger } from '../../activities/endings/mergers';
import { MERGER_STATUSES, RENAMED_KINDS } from '../../domain/access/mergers';
import { Merger } from '../../entities/endings/merger';
import { workflowIdOf } from '../../temporal-config/workflow-ids';
import { findPage, pageOf, paging, windowOf } from '../lists';
import { notFound, Problem, refuse } from '../problem';
import { partyInScope } from '../reference-data/parties';
import { type Call, route } from '../route';
import { bic, byId, reasons, text } from '../schemas';
const mergerSchema = z.object({
  id: z.string(),
  absorbed: z.string(),
  successor: z.string(),
  reason: z.string(),
  status: z.enum(MERGER_STATUSES),
  reasons,
  requestedOn: z.string(),
  mergedOn: z.string().nullable(),
  referencesRenamed: z.number().int(),
  workflowId: z.string(),
});

export type MergerView = z.output<typeof mergerSchema>;

const viewMerger = (merger: Merger): MergerView =>
  mergerSchema.parse(
    Object.assign({}, merger, {
      referencesRenamed: merger.renamed.length,
      workflowId: workflowIdOf(merger.process()),
    }),
  );

const PATH = '/api/v1/mergers';

async function inScope({ db, actor }: Call): Promise<FindOptionsWhere<Merger>[]> {
  const parties = Any(await partiesInScope(db, actor));
  return [{ absorbed: parties }, { successor: parties }];
}

async function mergerInPath(call: Call<{ id: string }>): Promise<Merger> {
  const { id } = call.params;
  return (
    (await call.db.mergers.findOneBy((await inScope(call)).map((side) => ({ ...side, id })))) ??
    notFound(`merger ${id}`)
  );
}

const listMergers = route({
  method: 'get',
  path: PATH,
  summary: 'Mergers, newest first',
  access: 'reference-data:read',
  query: paging,
  answer: pageOf(mergerSchema),
  handle: async (call) =>
    findPage(
      call.db.mergers,
      { ...call.query, where: await inScope(call), order: { id: 'DESC' }, searchIn: ['id', 'reason'] },
      viewMerger,
    ),
});

const listRenamed = route({
  method: 'get',
  path: `${PATH}/{id}/renamed`,
  summary:
    "The references that both had used, with those that the absorbed counterparty's records have got instead",
  access: 'reference-data:read',
  params: byId,
  query: paging.omit({ sort: true, search: true }),
  answer: pageOf(z.object({ kind: z.enum(RENAMED_KINDS), was: z.string(), becomes: z.string() })),
  async handle(call) {
    const [{ renamed }, { skip, take }] = [await mergerInPath(call), windowOf(call.query)];
    return {
      total: renamed.length,
      items: renamed.slice(skip, call.query.format === 'csv' ? undefined : skip + take),
    };
  },
});

const postMerger = route({
  method: 'post',
  path: PATH,
  summary:
    "Merge a counterparty into another. It takes effect once CLM has closed the absorbed counterparty's credit line, and cannot be undone",
  access: 'counterparties:control',
  body: z.strictObject({ absorbed: bic, successor: bic, reason: text(500) }),
  status: 202,
  answer: mergerSchema,
  async handle(call) {
    for (const party of [call.body.absorbed, call.body.successor])
      await partyInScope(call, party, 'counterparty');
    return call.transact(async (tx) => {
      const outcome = await requestMerger(tx, call.body);
      return 'rule' in outcome ? refuse(outcome) : viewMerger(outcome);
    });
  },
});

const postCancellation = route({
  method: 'post',
  path: `${PATH}/{id}/cancellation`,
  summary: 'Call off a merger that still waits. The credit line comes back',
  access: 'counterparties:control',
  params: byId,
  body: z.strictObject({ reason: text(500) }),
  answer: mergerSchema,
  async handle(call) {
    const merger = await mergerInPath(call);
    await partyInScope(call, merger.absorbed);
    if (!(await call.transact((tx) => cancelMerger(tx, merger, call.body.reason))))
      throw new Problem(409, `Merger ${merger.id} has ended`);
    return { ...viewMerger(merger), status: 'cancelled' as const };
  },
});

export const MERGER_ROUTES = [listMergers, listRenamed, postMerger, postCancellation];
