import { Any } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { FILE_STATUSES, INSTRUCTION_STATUSES, INSTRUCTION_TYPES } from '../../domain/claims/instruction';
import { required } from '../../domain/collections';
import { berlinTimestamp } from '../../domain/dates';
import type { ClaimFile } from '../../entities';
import type { Repositories } from '../../entities/repositories';
import { workflowIdOf } from '../../temporal-config/workflow-ids';
import { findPage, given, pageOf, paging, windowOf } from '../lists';
import { notFound, Problem } from '../problem';
import { type Call, route } from '../route';
import { byId, reasons, text } from '../schemas';

const fileSchema = z.object({
  id: z.string(),
  counterparty: z.string(),
  reference: z.string(),
  receivedAt: z.string(),
  status: z.enum(FILE_STATUSES),
  reasons,
  progress: z.object({ total: z.number().int(), settled: z.number().int(), rejected: z.number().int() }),
  workflowId: z.string(),
});
export type ClaimFileView = z.output<typeof fileSchema>;

async function viewFiles(db: Repositories, files: ClaimFile[]): Promise<ClaimFileView[]> {
  const counts = await db.claimBatches.progressOf(files.map(({ id }) => id));
  return files.map((file, index) => ({
    id: file.id,
    counterparty: file.counterparty,
    reference: file.reference,
    receivedAt: berlinTimestamp(file.receivedAt),
    status: file.status,
    reasons: file.reasons,
    progress: required(counts[index], 'The progress'),
    workflowId: workflowIdOf(file.process()),
  }));
}

async function fileInPath({ db, actor, params }: Call<{ id: string }>): Promise<ClaimFile> {
  const counterparty = Any(await partiesInScope(db, actor));
  return (
    (await db.claimFiles.findOneBy({ id: params.id, counterparty })) ?? notFound(`claims file ${params.id}`)
  );
}

const READING = { method: 'get', access: 'pools:read' } as const;

const listFiles = route({
  ...READING,
  path: '/api/v1/claim-files',
  summary: 'Credit claims files with their progress, newest first',
  query: paging.extend({ status: z.enum(FILE_STATUSES).optional(), reference: text(35).optional() }),
  answer: pageOf(fileSchema),
  async handle({ db, actor, query }) {
    const where = {
      counterparty: Any(await partiesInScope(db, actor)),
      ...given({ status: query.status, reference: query.reference }),
    };
    const { total, items } = await findPage(
      db.claimFiles,
      { ...query, where, order: { arrival: 'DESC' }, searchIn: ['id', 'reference'] },
      (file) => file,
    );
    return { total, items: await viewFiles(db, items) };
  },
});

const getFile = route({
  ...READING,
  path: '/api/v1/claim-files/{id}',
  summary: 'One credit claims file',
  params: byId,
  answer: fileSchema,
  handle: async (call) => required((await viewFiles(call.db, [await fileInPath(call)]))[0], 'The file'),
});

const lineSchema = z.object({
  id: z.string(),
  type: z.enum(INSTRUCTION_TYPES),
  date: z.string(),
  subject: z.string().nullable().describe("The claim's reference, or the obligor"),
  claimId: z.string().nullable(),
  status: z.enum(INSTRUCTION_STATUSES),
  reasons,
});
export type ClaimInstructionView = z.output<typeof lineSchema>;

const listLines = route({
  ...READING,
  path: '/api/v1/claim-files/{id}/instructions',
  summary: "A file's instructions, in the order in which they are applied",
  params: byId,
  query: paging
    .omit({ sort: true, search: true })
    .extend({ status: z.enum(INSTRUCTION_STATUSES).optional() }),
  answer: pageOf(lineSchema),
  async handle(call) {
    const { db, query } = call;
    const filter = { file: (await fileInPath(call)).id, status: query.status };
    const { skip, take } = windowOf(query);
    const total = await db.claimBatches.countInstructions(filter);
    if (query.format === 'csv' && total > take)
      throw new Problem(422, `The list has more than ${take} rows. Filter it first.`);
    return { total, items: await db.claimBatches.instructionsOf(filter, skip, take) };
  },
});

export const CLAIM_FILE_ROUTES = [listFiles, getFile, listLines];
