import { Any } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { isInScope } from '../../domain/access/scope';
import { berlinTimestamp } from '../../domain/dates';
import {
  CHANNELS,
  FINAL_STATUSES,
  INSTRUCTION_KINDS,
  OPEN_STATUSES,
} from '../../domain/securities/instruction';
import { Instruction } from '../../entities';
import { decodeXml } from '../../messages/xml/decode';
import { workflowIdOf } from '../../temporal-config/workflow-ids';
import { auditEventSchema, viewAuditEvent } from '../access/audit-trail';
import { findPage, given, pageOf, paging } from '../lists';
import { notFound } from '../problem';
import { type Call, route } from '../route';
import { byId, decimalText, euroOrNull, euroText, id, isin, reasons } from '../schemas';

const status = z.enum([...OPEN_STATUSES, ...FINAL_STATUSES]);

export const instructionSchema = z.object({
  id: z.string(),
  kind: z.enum(INSTRUCTION_KINDS),
  counterparty: z.string(),
  reference: z.string(),
  pool: z.string().nullable(),
  account: z.string().nullable(),
  otherAccount: z.string().nullable(),
  isin: z.string().nullable(),
  quantity: decimalText.nullable(),
  settledQuantity: decimalText.describe('What has settled so far. It stays booked if the rest is cancelled'),
  settlementDate: z.string().nullable(),
  channel: z.enum(CHANNELS).nullable(),
  relocatedDebt: euroText
    .nullable()
    .describe('The unpaid auto-collateralisation for which the NCB has mobilised it'),
  status,
  reasons,
  receivedAt: z.string(),
  workflowId: z.string(),
});

export type InstructionView = z.output<typeof instructionSchema>;

export function viewInstruction(instruction: Instruction): InstructionView {
  return {
    id: instruction.id,
    kind: instruction.kind,
    counterparty: instruction.counterparty,
    reference: instruction.reference,
    pool: instruction.pool,
    account: instruction.account,
    otherAccount: instruction.otherAccount,
    isin: instruction.isin,
    quantity: instruction.quantity?.toFixed() ?? null,
    settledQuantity: instruction.settledQuantity.toFixed(),
    settlementDate: instruction.settlementDate,
    channel: instruction.channel ?? null,
    relocatedDebt: euroOrNull(instruction.relocatedDebt),
    status: instruction.status,
    reasons: instruction.reasons,
    receivedAt: berlinTimestamp(instruction.receivedAt),
    workflowId: workflowIdOf(instruction.process()),
  };
}

export async function instructionInPath({ db, actor, params }: Call<{ id: string }>): Promise<Instruction> {
  const instruction = await db.instructions.findOneBy({ id: params.id });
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
    kind: z.enum(INSTRUCTION_KINDS).optional(),
  }),
  answer: pageOf(instructionSchema),
  async handle({ db, actor, query }) {
    const filters = given({
      pool: query.pool,
      reference: query.reference,
      isin: query.isin,
      status: query.status,
      kind: query.kind,
    });
    const where = { ...filters, counterparty: Any(await partiesInScope(db, actor)) };
    return findPage(
      db.instructions,
      { ...query, where, order: { arrival: 'DESC' }, searchIn: ['reference', 'isin', 'id', 'account'] },
      viewInstruction,
    );
  },
});

const detailSchema = instructionSchema.extend({ timeline: z.array(auditEventSchema) });
export type InstructionDetailView = z.output<typeof detailSchema>;

const getInstruction = route({
  method: 'get',
  path: '/api/v1/instructions/{id}',
  summary: 'An instruction, with all that has happened to it',
  access: 'pools:read',
  params: byId,
  answer: detailSchema,
  async handle(call) {
    const instruction = await instructionInPath(call);
    const where = { subject: instruction.id, party: instruction.counterparty };
    const events = await call.db.auditEvents.find({ where, order: { id: 'ASC' } });
    return { ...viewInstruction(instruction), timeline: events.map(viewAuditEvent) };
  },
});

const messageSchema = z.object({
  direction: z.enum(['received', 'sent']),
  party: z.string(),
  type: z.string(),
  xml: z.string(),
  at: z.string(),
});
export type MessageView = z.output<typeof messageSchema>;

const listMessages = route({
  method: 'get',
  path: '/api/v1/instructions/{id}/messages',
  summary:
    "The XML behind an instruction, in the order in which it came and went. A counterparty sees its own messages, and not T2S's",
  access: 'pools:read',
  params: byId,
  answer: z.object({ messages: z.array(messageSchema) }),
  async handle(call) {
    const { db, actor } = call;
    const { id: subject } = await instructionInPath(call);
    const received = await db.inbox.listWhere({ subject }, 'id');
    const sent = await db.outbox.find({
      where: { subject },
      order: { recipient: 'ASC', sequence: 'ASC' },
    });
    const messages = [
      ...received.map(({ sender: party, type, raw, receivedAt: at, happened }) => ({
        ...{ direction: 'received' as const, party, type, at, happened },
        xml: decodeXml(raw),
      })),
      ...sent.map(({ recipient: party, type, xml, createdAt: at, happened }) => ({
        direction: 'sent' as const,
        party,
        type,
        at,
        happened,
        xml,
      })),
    ]
      .sort((a, b) => (a.happened ?? 0) - (b.happened ?? 0) || a.at.getTime() - b.at.getTime())
      .map(({ direction, party, type, xml, at }) => ({
        direction,
        party,
        type,
        xml,
        at: berlinTimestamp(at),
      }));
    return {
      messages: messages.filter(({ party }) => actor.partyType !== 'counterparty' || party === actor.party),
    };
  },
});

export const INSTRUCTION_ROUTES = [listInstructions, getInstruction, listMessages];
