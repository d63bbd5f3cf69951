import { z } from 'zod';
import type { Preview } from '../../activities/ledger/preview';
import { Transaction, tryOut } from '../../activities/ledger/transaction';
import { loadMarkets } from '../../activities/reference-data/markets';
import { pendingDeliveries, valueOfDeliveries } from '../../activities/securities/pending';
import { previewInstruction } from '../../activities/securities/preview';
import { groupBy, required, unique } from '../../domain/collections';
import { isPast } from '../../domain/day/business-time';
import { nextBusinessDay } from '../../domain/day/calendar';
import { CENT, Decimal, inEuros, ONE, roundUpToCent, sum, withSeparators } from '../../domain/money';
import { reasonFor, refusal, SECURITIES_RULES as RULES } from '../../domain/rules';
import { directionOf } from '../../domain/securities/instruction';
import { type Market, PROBE, valuePosition, ZERO_REASON_TEXTS } from '../../domain/securities/valuation';
import { Instruction, Pool } from '../../entities';
import { idOf } from '../../entities/bulk';
import { previewSchema, viewPreview } from '../pools/preview';
import { poolInPath } from '../pools/view';
import { Problem, refuse } from '../problem';
import { type Call, route } from '../route';
import { bic, byId, decimal, decimalText, euro, id, isin, text } from '../schemas';
import { instruct } from './instructing';
import { instructionSchema, viewInstruction } from './instructions';

const MOST_MOVEMENTS = 1000;
const MOST_TRIES = 3;

const bodySchema = z.strictObject({
  reference: text(30).describe('Each instruction gets it with a number: SWAP-1, SWAP-2'),
  movements: z
    .array(
      z.strictObject({
        kind: z.enum(['mobilisation', 'demobilisation']),
        isin,
        quantity: decimal
          .optional()
          .describe('One mobilisation may leave it out, and then replaces the value that leaves'),
        account: id
          .optional()
          .describe("By default the one with the largest holding, or else the pool's first"),
        otherCsd: bic.optional(),
      }),
    )
    .min(1)
    .max(MOST_MOVEMENTS)
    .refine((all) => {
      const unsized = all.filter(({ quantity }) => quantity === undefined);
      return unsized.length <= 1 && unsized.every(({ kind }) => kind === 'mobilisation');
    }, 'only one mobilisation may be without a quantity')
    .refine((all) => {
      const [arriving = [], leaving = []] = ['mobilisation', 'demobilisation'].map((wanted) =>
        all.filter(({ kind }) => kind === wanted).map((each) => each.isin),
      );
      return !leaving.some((each) => arriving.includes(each));
    }, 'must not bring in and take out the same ISIN'),
  keepFree: euro.optional().describe('Nothing is instructed if less than this would be free'),
});
type Body = z.output<typeof bodySchema>;
type Asked = Body['movements'][number];
type Complete = Asked & { quantity: Decimal; account: string };

const answerSchema = z.object({
  instructions: z.array(
    instructionSchema
      .pick({ id: true, reference: true, kind: true, isin: true })
      .extend({ quantity: decimalText.nullable() }),
  ),
  preview: previewSchema.optional(),
});

/** The least nominal of `wanted` that is worth as much as all that leaves. */
async function replacementFor(
  { db, time }: Transaction,
  { counterparty }: Pool,
  wanted: string,
  all: Asked[],
): Promise<Decimal> {
  const marketOf = await loadMarkets(
    db,
    time.businessDate,
    all.map((each) => each.isin),
    [counterparty],
  );
  const market = (name: string): Market =>
    marketOf(name, counterparty) ?? refuse(refusal(RULES.knownAsset, `ISIN ${name} is not known`));
  // Each position is rounded by itself, which may cost a cent.
  const lost = sum(
    all.flatMap(({ kind, isin: name, quantity }) => {
      if (!quantity) return [];
      const { value } = valuePosition(quantity, market(name));
      return kind === 'mobilisation' ? value.negated() : value.plus(CENT);
    }),
  );
  const { value, record } = valuePosition(PROBE, market(wanted));
  if (value.isZero())
    throw new Problem(
      422,
      `${wanted} ${'zeroBecause' in record ? ZERO_REASON_TEXTS[record.zeroBecause] : 'is worth nothing'}, so it can replace nothing`,
    );
  if (lost.lte(0))
    throw new Problem(422, `${wanted} needs a quantity, since no value leaves that it could replace`);
  const { minimum, multiple } = market(wanted).asset;
  return Decimal.max(lost.times(PROBE).div(value), minimum ?? ONE).toNearest(
    multiple ?? ONE,
    Decimal.ROUND_UP,
  );
}

/** Receipts first. */
async function complete(tx: Transaction, pool: Pool, asked: Asked[]): Promise<Complete[]> {
  const accounts = await tx.db.accounts.listWhere({ pool: pool.id, type: 'securities' }, 'id');
  const held = groupBy(
    await tx.db.positions.largestFirst({ pool: pool.id, isin: asked.map((each) => each.isin) }),
    (each) => each.isin,
  );
  const usable = accounts.filter(({ active }) => active).map((each) => each.id);
  const movements: Complete[] = [];
  for (const movement of asked) {
    const account =
      movement.account ??
      held.get(movement.isin)?.find((each) => usable.includes(each.account))?.account ??
      usable[0];
    if (account === undefined || !accounts.some((each) => each.id === account))
      refuse(
        refusal(RULES.ownAccount, `Pool ${pool.id} has no securities account ${account ?? 'that is active'}`),
      );
    movements.push({
      ...movement,
      account,
      quantity: movement.quantity ?? (await replacementFor(tx, pool, movement.isin, asked)),
    });
  }
  return movements.sort((a, b) => b.kind.localeCompare(a.kind));
}

async function instructAll(
  tx: Transaction,
  { actor, body }: Call<unknown, unknown, Body>,
  pool: Pool,
): Promise<Instruction[]> {
  const { time } = tx;
  const settlementDate = isPast(time, 'securities-cut-off')
    ? nextBusinessDay(time.businessDate)
    : time.businessDate;
  const batch = idOf('SET', await tx.db.session.nextArrival());
  const instructions: Instruction[] = [];
  for (const [index, { kind, otherCsd = null, ...terms }] of (
    await complete(tx, pool, body.movements)
  ).entries()) {
    const [first] = instructions;
    const follows = kind === 'demobilisation' && first?.kind === 'mobilisation' ? first.id : null;
    const entered = {
      ...terms,
      reference: `${body.reference}-${index + 1}`,
      direction: directionOf(kind),
      settlementDate,
      otherCsd,
      follows,
    };
    instructions.push(await instruct(tx, actor, entered, batch));
  }
  return instructions;
}

async function previewAll(
  tx: Transaction,
  instructions: Instruction[],
  { movements, keepFree }: Body,
  promised: Decimal,
): Promise<Preview> {
  const whole: Preview = { refusals: [], notes: [], figures: null };
  for (const instruction of instructions) {
    const { refusals, notes, figures } = required(await previewInstruction(tx, instruction), 'A preview');
    whole.refusals.push(...refusals);
    whole.notes.push(...notes);
    whole.figures = figures;
  }
  const unsized = movements.find(({ quantity }) => quantity === undefined);
  const sized = unsized && instructions.find((each) => each.isin === unsized.isin);
  if (sized)
    whole.notes.unshift(
      `${withSeparators(sized.openQuantity().toFixed())} of ${unsized.isin} replace the value that leaves.`,
    );
  if (promised.gt(0))
    whole.notes.push(`Earlier deliveries will take a further EUR ${inEuros(promised)} out.`);
  const free = whole.figures?.free.minus(promised);
  if (keepFree && whole.refusals.length === 0 && free?.lt(keepFree))
    whole.refusals.push(
      reasonFor(
        refusal(RULES.cover, `EUR ${inEuros(free)} would be free, and EUR ${inEuros(keepFree)} is wanted`),
      ),
    );
  return { ...whole, notes: unique(whole.notes), figures: whole.refusals.length > 0 ? null : whole.figures };
}

const viewAll = (instructions: Instruction[]): z.output<typeof answerSchema>['instructions'] =>
  answerSchema.shape.instructions.parse(instructions.map(viewInstruction));

/** Behind the pool's earlier deliveries, whose ids it returns too. */
async function tryAll(
  tx: Transaction,
  call: Call<unknown, unknown, Body>,
  pool: Pool,
): Promise<z.output<typeof answerSchema> & { earlier: string[] }> {
  await tx.db.pools.lockInOrder([pool.id]);
  const earlier = await pendingDeliveries(tx.db, pool);
  const checked = earlier.filter(({ status }) => status !== 'received');
  for (const unchecked of earlier.filter((each) => !checked.includes(each)))
    await previewInstruction(tx, unchecked, { mobilisationsSettle: false });
  const promised = roundUpToCent(
    (await valueOfDeliveries(tx, pool, checked)).times(pool.relativeLimitPercent).div(100),
  );

  const instructions = await instructAll(tx, call, pool);
  return {
    instructions: viewAll(instructions),
    preview: viewPreview(await previewAll(tx, instructions, call.body, promised)),
    earlier: earlier.map((each) => each.id),
  };
}

class Overtaken extends Problem {
  constructor() {
    super(409, 'Other deliveries keep coming for this pool. Nothing was instructed, so send it again.');
  }
}

async function tryAndInstruct(
  call: Call<unknown, unknown, Body>,
  pool: Pool,
): Promise<z.output<typeof answerSchema>> {
  const { earlier, ...tried } = await tryOut(call.services, (tx) => tryAll(tx, call, pool));
  if (call.isTrial) return tried;
  const causes = (tried.preview?.refusals ?? []).slice(0, 10).map(({ code, text: why }) => why ?? code);
  if (causes.length > 0) throw new Problem(422, `Nothing was instructed. ${causes.join('. ')}`);

  return call.transact(async (tx) => {
    await tx.db.pools.lockInOrder([pool.id]);
    if ((await pendingDeliveries(tx.db, pool)).some((each) => !earlier.includes(each.id)))
      throw new Overtaken();
    return { instructions: viewAll(await instructAll(tx, call, pool)) };
  });
}

export const movementsRoute = route({
  method: 'post',
  path: '/api/v1/pools/{id}/movements',
  summary:
    'Move several securities as one. Nothing leaves until all has arrived, and if one would be rejected, none is instructed',
  access: 'securities:instruct',
  status: 202,
  params: byId,
  body: bodySchema,
  answer: answerSchema,
  async handle(call) {
    const pool = await poolInPath(call, 'change');
    for (let tries = 1; ; tries++) {
      try {
        return await tryAndInstruct(call, pool);
      } catch (error) {
        if (!(error instanceof Overtaken) || tries === MOST_TRIES) throw error;
      }
    }
  },
});
