import { z } from 'zod';
import type { Transaction } from '../../activities/ledger/transaction';
import { realise } from '../../activities/pools/realisation';
import { previewInstruction } from '../../activities/securities/preview';
import {
  requestCancellation,
  type Requester,
  requestInstruction,
} from '../../activities/securities/requests';
import type { Actor } from '../../domain/access/scope';
import type { InstructionRequest } from '../../domain/securities/instruction';
import type { Instruction } from '../../entities';
import { isT2sReference, T2S_PRIORITIES, T2S_REFERENCE } from '../../messages/gateway/t2s-limits';
import { previewSchema, viewPreview } from '../pools/preview';
import { poolInPath } from '../pools/view';
import { refuse } from '../problem';
import { route } from '../route';
import { bic, byId, date, decimal, id, isin, text } from '../schemas';
import { instructionInPath, instructionSchema, viewInstruction } from './instructions';
import { postPositionCorrection } from './position-corrections';

const byApi = (actor: Actor): Requester => ({ actor, messageId: null, release: 't2s' });

type Entered = Pick<InstructionRequest, 'reference' | 'direction' | 'account' | 'isin' | 'quantity'> &
  Partial<
    Pick<
      InstructionRequest,
      'settlementDate' | 'otherCsd' | 'otherParty' | 'otherAccount' | 'follows' | 'matching'
    >
  >;

export function instruct(
  tx: Transaction,
  actor: Actor,
  entered: Entered,
  batch: string | null = null,
): Promise<Instruction> {
  const unsaid = {
    otherCsd: null,
    otherParty: null,
    otherPartyAlias: null,
    otherAccount: null,
    freeOfPayment: true,
    onHold: false,
  };
  return requestInstruction(
    tx,
    byApi(actor),
    {
      ...unsaid,
      ...entered,
      settlementDate: entered.settlementDate ?? tx.time.businessDate,
    },
    { batch },
  );
}

const INSTRUCTING = { method: 'post', access: 'securities:instruct', status: 202 } as const;

const postInstruction = route({
  ...INSTRUCTING,
  path: '/api/v1/instructions',
  summary:
    'Mobilise, demobilise or transfer securities. It is checked afterwards, and its status shows the result',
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
    follows: id
      .optional()
      .describe(
        'The reference or the id of a receipt. The delivery waits for it, and has the first claim on its cover',
      ),
    matching: z
      .strictObject({
        tradeDate: date,
        commonId: z.string().refine(isT2sReference, `must have ${T2S_REFERENCE}`),
        tradeConditions: z.array(z.enum(['CCPN', 'XCPN'])).max(1),
        settlementConditions: z.array(z.enum(['NOMC', 'ADEA'])).max(2),
        priority: z.enum(T2S_PRIORITIES),
        client: bic,
        clientAccount: id,
      })
      .partial()
      .refine(
        ({ client, clientAccount }) => client !== undefined || clientAccount === undefined,
        'needs client beside clientAccount',
      )
      .optional()
      .describe('These go to T2S unchanged'),
  }),
  answer: instructionSchema.extend({ preview: previewSchema.optional() }),
  handle: ({ transact, actor, body, isTrial }) =>
    transact(async (tx) => {
      const instruction = await instruct(tx, actor, body);
      return {
        ...viewInstruction(instruction),
        preview: isTrial ? viewPreview(await previewInstruction(tx, instruction)) : undefined,
      };
    }),
});

const postCancellation = route({
  ...INSTRUCTING,
  path: '/api/v1/instructions/{id}/cancellation',
  summary: 'Ask to cancel an instruction. Its timeline shows the answer',
  params: byId,
  answer: instructionSchema,
  async handle(call) {
    const instruction = await instructionInPath(call);
    await call.transact((tx) => requestCancellation(tx, byApi(call.actor), instruction));
    return viewInstruction(instruction);
  },
});

const postRealisation = route({
  ...INSTRUCTING,
  access: 'counterparties:control',
  path: '/api/v1/pools/{id}/realisation',
  summary: "Realise a defaulted counterparty's securities. They are delivered to the NCB's own account",
  params: byId,
  body: z.strictObject({ account: id.describe("The NCB's account at the CSD"), reason: text(500) }),
  answer: z.object({ instructions: z.number().int() }),
  async handle(call) {
    const pool = await poolInPath(call, 'change');
    return call.transact(async (tx) => {
      const outcome = await realise(tx, call.actor, pool, call.body);
      return typeof outcome === 'number' ? { instructions: outcome } : refuse(outcome);
    });
  },
});

export const INSTRUCTING_ROUTES = [
  postInstruction,

  postCancellation,
  postRealisation,
  postPositionCorrection,
];
