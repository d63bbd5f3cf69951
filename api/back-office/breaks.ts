import { Any, IsNull, MoreThanOrEqual, Not } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { indexBy } from '../../domain/collections';
import { addDays } from '../../domain/dates';
import { Decimal, formatEuro } from '../../domain/money';
import { actualQuantity } from '../../domain/securities/position';
import { Instruction, ReconciliationBreak } from '../../entities';
import type { Repositories } from '../../entities/repositories';
import { findPage, given, pageOf, paging } from '../lists';
import { notFound } from '../problem';
import { route } from '../route';
import { byNumber, decimalText, euroText } from '../schemas';
import { instructionSchema, viewInstruction } from '../securities/instructions';

const breakSchema = z.object({
  kind: z.enum(['holding', 'credit-line']),
  account: z.string(),
  subject: z.string(),
  theirs: decimalText.describe('By T2S or CLM'),
  ours: decimalText,
  internal: decimalText,
  foundOn: z.string(),
  resolvedOn: z.string().nullable(),
  id: z.number().int(),
});
export type BreakView = z.output<typeof breakSchema>;

const viewBreak = (row: ReconciliationBreak): BreakView =>
  breakSchema.parse(
    Object.assign({}, row, {
      theirs: row.theirs.toFixed(),
      ours: row.ours.toFixed(),
      internal: row.internal.toFixed(),
    }),
  );

const listBreaks = route({
  method: 'get',
  path: '/api/v1/breaks',
  summary: 'What the daily reconciliation with T2S and CLM has found, newest first',
  access: 'alerts:read',
  query: paging.extend({ status: z.enum(['open', 'resolved']).optional() }),
  answer: pageOf(breakSchema),
  async handle({ db, actor, query }) {
    const resolvedOn = query.status && (query.status === 'open' ? IsNull() : Not(IsNull()));
    const where = { ncb: Any(await partiesInScope(db, actor)), ...given({ resolvedOn }) };
    return findPage(
      db.breaks,
      { ...query, where, order: { id: 'DESC' }, searchIn: ['account', 'subject'] },
      viewBreak,
    );
  },
});

const DAYS_LOOKED_BACK = 14;
const MOST_ROWS = 100;

const detailSchema = breakSchema.extend({
  difference: decimalText.describe('Theirs less ours'),
  instructions: z
    .array(
      instructionSchema.extend({
        fits: z.boolean().describe('Its quantity is the difference, in the direction that would explain it'),
      }),
    )
    .describe('For a holding: those that are with T2S or recent, the fitting ones first'),
  holders: z
    .array(
      z.object({
        pool: z.string(),
        counterpartyName: z.string(),
        account: z.string(),
        quantity: decimalText,
      }),
    )
    .describe('Whose position could be corrected'),
  orders: z
    .array(z.object({ sequence: z.number().int(), amount: euroText, status: z.string(), fits: z.boolean() }))
    .describe('For a credit line: the latest orders'),
});
export type BreakDetailView = z.output<typeof detailSchema>;

/** T2S may have settled what we have not booked, or we may have booked what it has not settled. */
function fits({ kind, quantity, settledQuantity }: Instruction, difference: Decimal): boolean {
  const sign = kind === 'mobilisation' ? 1 : -1;
  return (
    !difference.isZero() &&
    [quantity?.minus(settledQuantity), settledQuantity.negated()].some((part) =>
      part?.times(sign).eq(difference),
    )
  );
}

async function suspectsOfHolding(
  db: Repositories,
  scope: string[],
  found: ReconciliationBreak,
): Promise<Pick<BreakDetailView, 'instructions' | 'holders'>> {
  const place = { externalAccount: found.account, isin: found.subject };
  const moving = { ...place, counterparty: Any(scope), kind: Not('transfer' as const) };
  const [instructions, positions, nameOf] = await Promise.all([
    db.instructions.find({
      where: [
        { ...moving, status: 'instructed' },
        { ...moving, settlementDate: MoreThanOrEqual(addDays(found.foundOn, -DAYS_LOOKED_BACK)) },
      ],
      order: { arrival: 'DESC' },
      take: MOST_ROWS,
    }),
    db.positions.largestFirst(place),
    db.parties.namesOf(scope),
  ]);
  const pools = indexBy(
    await db.pools.listWhere({ id: positions.map(({ pool }) => pool), counterparty: scope }),
    ({ id }) => id,
  );
  return {
    instructions: instructions
      .map((each) => ({ ...viewInstruction(each), fits: fits(each, found.theirs.minus(found.ours)) }))
      .sort((a, b) => Number(b.fits) - Number(a.fits)),
    holders: positions.flatMap((position) => {
      const pool = pools.get(position.pool);
      return pool
        ? {
            pool: pool.id,
            counterpartyName: nameOf(pool.counterparty),
            account: position.account,
            quantity: actualQuantity(position).toFixed(),
          }
        : [];
    }),
  };
}

const getBreak = route({
  method: 'get',
  path: '/api/v1/breaks/{id}',
  summary: 'A break, with the movements that could explain it',
  access: 'alerts:read',
  params: byNumber,
  answer: detailSchema,
  async handle({ db, actor, params: { id } }) {
    const scope = await partiesInScope(db, actor);
    const found = (await db.breaks.findOneBy({ id, ncb: Any(scope) })) ?? notFound(`break ${id}`);
    const view = { ...viewBreak(found), difference: found.theirs.minus(found.ours).toFixed() };
    if (found.kind === 'holding')
      return { ...view, ...(await suspectsOfHolding(db, scope, found)), orders: [] };
    const orders = scope.includes(found.account)
      ? await db.creditLineOrders.find({
          where: { pool: found.subject },
          order: { sequence: 'DESC' },
          take: 10,
        })
      : [];
    return {
      ...view,
      instructions: [],
      holders: [],
      orders: orders.map(({ sequence, amount, status }) => ({
        sequence,
        status,
        amount: formatEuro(amount),
        fits: amount.eq(found.theirs),
      })),
    };
  },
});

export const BREAK_ROUTES = [listBreaks, getBreak];
