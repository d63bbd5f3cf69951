import { Any } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import {
  requestCancellation,
  requestInstruction,
  type Requester,
} from '../../activities/securities/requests';
import { isInScope, type Actor } from '../../domain/access/scope';
import { berlinTimestamp } from '../../domain/dates';
import {
  CHANNELS,
  FINAL_STATUSES,
  INSTRUCTION_KINDS,
  OPEN_STATUSES,
} from '../../domain/securities/instruction';
import { AuditEvent, Instruction } from '../../entities';
import { workflowIdOf } from '../../temporal-config/workflow-ids';
import { auditEventSchema, viewAuditEvent } from '../access/audit-trail';
import { notFound } from '../problem';
import { route, type Call } from '../route';
import {
  bic,
  byId,
  date,
  decimal,
  decimalText,
  findPage,
  given,
  id,
  isin,
  pageOf,
  paging,
  reasons,
} from '../schemas';

const status = z.enum([...OPEN_STATUSES, ...FINAL_STATUSES]);

const instructionSchema = z.object({
  id: z.string(),
  kind: z.enum(INSTRUCTION_KINDS),
  counterparty: z.string(),
  reference: z.string(),
  account: z.string().nullable(),
  isin: z.string().nullable(),
  quantity: decimalText.nullable(),
  settlementDate: z.string().nullable(),
  channel: z.enum(CHANNELS).nullable(),
  status,
  reasons,
  receivedAt: z.string(),
  workflowId: z.string(),
});

function viewInstruction(instruction: Instruction): z.output<typeof instructionSchema> {
  return {
    id: instruction.id,
    kind: instruction.kind,
    counterparty: instruction.counterparty,
    reference: instruction.reference,
    account: instruction.account,
    isin: instruction.isin,
    quantity: instruction.quantity?.toFixed() ?? null,
    settlementDate: instruction.settlementDate,
    channel: instruction.channel ?? null,
    status: instruction.status,
    reasons: instruction.reasons,
    receivedAt: berlinTimestamp(instruction.receivedAt),
    workflowId: workflowIdOf(instruction.process()),
  };
}

const byApi = (actor: Actor): Requester => ({ actor, messageId: null, release: 't2s' });

async function instructionInPath({ manager, actor, params }: Call<{ id: string }>): Promise<Instruction> {
  const instruction = await manager.findOneBy(Instruction, { id: params.id });
  if (instruction && isInScope(actor, { bic: instruction.counterparty, ncb: instruction.ncb }))
    return instruction;
  return notFound(`instruction ${params.id}`);
}

const listInstructions = route({
  method: 'get',
  path: '/api/v1/instructions',
  summary: 'Mobilisations, demobilisations and transfers, newest first',
  access: 'pools:read',
  query: paging.extend({
    pool: id.optional(),
    reference: id.optional(),
    isin: isin.optional(),
    status: status.optional(),
  }),
  answer: pageOf(instructionSchema),
  async handle({ manager, actor, query: { limit, offset, ...filters } }) {
    const where = { ...given(filters), counterparty: Any(await partiesInScope(manager, actor)) };
    return findPage(
      manager,
      Instruction,
      { limit, offset, where, order: { arrival: 'DESC' } },
      viewInstruction,
    );
  },
});

const getInstruction = route({
  method: 'get',
  path: '/api/v1/instructions/{id}',
  summary: 'An instruction, with all that has happened to it',
  access: 'pools:read',
  params: byId,
  answer: instructionSchema.extend({ timeline: z.array(auditEventSchema) }),
  async handle(call) {
    const instruction = await instructionInPath(call);
    const where = { subject: instruction.id, party: instruction.counterparty };
    const events = await call.manager.find(AuditEvent, { where, order: { id: 'ASC' } });
    return { ...viewInstruction(instruction), timeline: events.map(viewAuditEvent) };
  },
});

const postInstruction = route({
  method: 'post',
  path: '/api/v1/instructions',
  summary: 'Instruct as a sese.023 would. It is checked afterwards, and its status shows the result',
  access: 'securities:instruct',
  body: z.strictObject({
    reference: id,
    direction: z.enum(['receive', 'deliver']).describe('receive mobilises; deliver demobilises or transfers'),
    account: id,
    isin,
    quantity: decimal,
    settlementDate: date.optional().describe('The business date by default'),
    otherCsd: bic.optional(),
    otherParty: bic.optional(),
    otherAccount: id
      .optional()
      .describe("One of the counterparty's own accounts makes a delivery a transfer"),
  }),
  status: 202,
  answer: instructionSchema,
  handle: ({ transact, actor, body }) =>
    transact(async (tx) => {
      const defaults = {
        settlementDate: tx.time.businessDate,
        otherCsd: null,
        otherParty: null,
        otherAccount: null,
      };
      return viewInstruction(
        await requestInstruction(tx, byApi(actor), {
          ...defaults,
          ...body,
          freeOfPayment: true,
          onHold: false,
          otherPartyAlias: null,
        }),
      );
    }),
});

const postCancellation = route({
  method: 'post',
  path: '/api/v1/instructions/{id}/cancellation',
  summary: "Ask to cancel, as a sese.020 would. The instruction's timeline shows the answer",
  access: 'securities:instruct',
  params: byId,
  status: 202,
  answer: instructionSchema,
  async handle(call) {
    const instruction = await instructionInPath(call);
    await call.transact((tx) => requestCancellation(tx, byApi(call.actor), instruction));
    return viewInstruction(instruction);
  },
});

export const INSTRUCTION_ROUTES = [listInstructions, postInstruction, getInstruction, postCancellation];
