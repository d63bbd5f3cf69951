import { z } from 'zod';
import { ClaimFeed, loadClaimFeed, ownersOf } from '../../activities/claims/feed';
import { HeldRow } from '../../activities/claims/held-rows';
import { previewClaimInstruction } from '../../activities/claims/preview';
import { requestOne } from '../../activities/claims/receivers';
import { PLEDGED_ELSEWHERE } from '../../activities/claims/twins';
import type { Transaction } from '../../activities/ledger/transaction';
import { Actor } from '../../domain/access/scope';
import type { ClaimInstruction } from '../../domain/claims/instruction';
import { unique } from '../../domain/collections';
import type { Claim } from '../../entities';
import { readClaimPages } from '../../messages/claims/table-pages';
import { newMessageId } from '../../messages/gateway/message';
import { previewSchema, type PreviewView, viewPreview } from '../pools/preview';
import { notFound } from '../problem';
import { tableOptions } from '../reference-data/feeds';
import { partyInScope } from '../reference-data/parties';
import { route } from '../route';
import { byId, date, decimal, euro, id, text } from '../schemas';
import { Effect, effectSchema } from '../trials/effect';
import { namingAllFaults } from '../trials/faults';
import { claimInPath } from './claims';

const INSTRUCTING = { method: 'post', access: 'claims:instruct' } as const;

async function previewOfAccount({ db }: Transaction, account: string): Promise<PreviewView | undefined> {
  const { pool } = await db.accounts.findOneByOrFail({ id: account });
  return viewPreview({
    refusals: [],
    notes: [],
    figures: (await db.pools.findOneByOrFail({ id: pool })).figures(),
  });
}

const feedAnswerSchema = z.object({
  rows: z.number().int(),
  notes: z.array(z.string()).optional(),
  held: z
    .array(z.object({ row: z.number().int(), reference: z.string(), cause: z.string() }))
    .optional()
    .describe('The rows that wait for the NCB, in a claims file of their own'),
  preview: previewSchema.optional(),
  effect: effectSchema.optional(),
});
type FeedAnswer = z.output<typeof feedAnswerSchema>;

function answerOf(feed: ClaimFeed, waiting: HeldRow[]): FeedAnswer {
  const { rule, detail } = PLEDGED_ELSEWHERE;
  const held = waiting.map(({ row, reference }) => ({ row, reference, cause: `${rule.code} ${detail}` }));
  const notes = [...feed.notes];
  if (held[0])
    notes.push(`Rows that wait for the NCB: ${held.length}. The first is ${held[0].reference}: ${detail}.`);
  return { rows: feed.rows, ...(notes.length > 0 && { notes }), ...(held.length > 0 && { held }) };
}

async function tryClaimFeed(tx: Transaction, actor: Actor, feed: ClaimFeed): Promise<FeedAnswer> {
  const effect = new Effect(tx);
  const owners = unique((await ownersOf(tx, actor, feed.accounts)).values());
  const waiting = await effect.watchRows('credit-claims', owners, () => loadClaimFeed(tx, actor, feed));
  const [account, another] = feed.accounts;
  const preview =
    account !== undefined && another === undefined ? await previewOfAccount(tx, account) : undefined;
  return { ...answerOf(feed, waiting), preview, effect: effect.view() };
}

const postFeed = route({
  ...INSTRUCTING,
  path: '/api/v1/feeds/credit-claims',
  summary:
    'Register and mobilise credit claims. The file is applied whole or not at all, and a known claim is updated',
  query: tableOptions,
  file: { type: 'text/csv', mostMebibytes: 32 },
  answer: feedAnswerSchema,
  handle: (call) =>
    namingAllFaults(call, async (transact, leftOut) => {
      const { actor, file, query } = call;
      const feed = { ...(await readClaimPages(file, { ...query, leftOut })), file, onlyNew: query.onlyNew };
      return transact(async (tx) =>
        call.isTrial && !leftOut
          ? tryClaimFeed(tx, actor, feed)
          : answerOf(feed, await loadClaimFeed(tx, actor, feed)),
      );
    }),
});

const entrySchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('MOB'), account: id.optional() }),
  z.strictObject({ type: z.literal('DEMOB') }),
  z.strictObject({ type: z.literal('CCOAU'), outstanding: euro }),
  z.strictObject({
    type: z.literal('RU'),
    obligor: z.enum(['debtor', 'guarantor']).default('debtor'),
    defaultProbabilityPercent: decimal.refine((percent) => percent.lte(100), 'must be at most 100'),
    ratingSystem: text(140).optional(),
    ratedUntil: date.optional().describe('The last day on which it counts'),
  }),
]);

async function instructionOf(
  tx: Transaction,
  claim: Claim,
  entry: z.output<typeof entrySchema>,
): Promise<ClaimInstruction> {
  const common = { id: `API-${newMessageId().slice(0, 16)}`, date: tx.time.businessDate };
  if (entry.type === 'CCOAU')
    return {
      ...common,
      type: entry.type,
      claimId: claim.id,
      terms: { outstanding: entry.outstanding.toFixed() },
    };
  if (entry.type !== 'RU') return { ...common, ...entry, claimId: claim.id };
  const obligor = { id: claim[entry.obligor] ?? notFound(`guarantor of ${claim.id}`) };
  const { defaultProbabilityPercent: rating } = await tx.db.obligors.findOneByOrFail({
    ...obligor,
    counterparty: claim.counterparty,
  });
  return {
    ...common,
    type: rating ? 'RU' : 'RR',
    obligor,
    defaultProbabilityPercent: entry.defaultProbabilityPercent.toFixed(),
    ratingSystem: entry.ratingSystem,
    ratedUntil: entry.ratedUntil,
  };
}

const postInstruction = route({
  ...INSTRUCTING,
  path: '/api/v1/claims/{id}/instructions',
  summary:
    "Mobilise or demobilise a claim, or update its amount or an obligor's rating. It becomes a file of one",
  params: byId,
  body: entrySchema,
  status: 202,
  answer: z.object({ id: z.string().describe('Of the file'), preview: previewSchema.optional() }),
  async handle(call) {
    const claim = await claimInPath(call);
    const owner = await partyInScope(call, claim.counterparty);
    return call.transact(async (tx) => {
      const instruction = await instructionOf(tx, claim, call.body);
      const file = await requestOne(tx, call.actor, owner, instruction);
      return {
        id: file.id,
        preview: call.isTrial
          ? viewPreview(await previewClaimInstruction(tx, file, claim, instruction))
          : undefined,
      };
    });
  },
});

export const CLAIM_INSTRUCTING_ROUTES = [postFeed, postInstruction];
