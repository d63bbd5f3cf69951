import { Any } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { loadMarkets } from '../../activities/reference-data/markets';
import { required } from '../../domain/collections';
import { formatEuro } from '../../domain/money';
import { poolFigures } from '../../domain/pools/figures';
import { nameOfAsset } from '../../domain/securities/asset';
import { valuePosition } from '../../domain/securities/valuation';
import { Instruction, Pool } from '../../entities';
import type { Repositories } from '../../entities/repositories';
import { previewSchema, viewPreview } from '../pools/preview';
import { namedPoolSchema, viewWithOwners } from '../pools/view';
import { notFound } from '../problem';
import { route } from '../route';
import { byNumber, decimalText, euroText } from '../schemas';

const contextSchema = z.object({
  counterpartyName: z.string(),
  pools: z.array(namedPoolSchema).describe("The task's pool, or else all of the counterparty's"),
  movement: z
    .object({
      name: z.string(),
      quantity: decimalText,
      value: euroText.describe('What it adds to the pool'),
      pool: previewSchema.shape.pool,
    })
    .nullable()
    .describe('For a decision on an instruction: what it would come to'),
});
export type TaskContextView = z.output<typeof contextSchema>;

async function movementOf(
  db: Repositories,
  instruction: Instruction,
  pool: Pool,
): Promise<TaskContextView['movement']> {
  const { businessDate } = await db.installation.readClock();
  const isin = required(instruction.isin, 'The ISIN');
  const market = required(
    (await loadMarkets(db, businessDate, [isin], [pool.counterparty]))(isin, pool.counterparty),
    isin,
  );
  const quantity = instruction.openQuantity();
  const sign = instruction.kind === 'mobilisation' ? 1 : instruction.targetPool === pool.id ? 0 : -1;
  const value = valuePosition(quantity, market).value.times(sign);
  const now = pool.figures();
  const figures = poolFigures({ ...now, collateral: now.collateral.plus(value) }, pool);
  return {
    name: nameOfAsset(market.asset),
    quantity: quantity.toFixed(),
    value: formatEuro(value),
    pool: viewPreview({ refusals: [], notes: [], figures })?.pool ?? null,
  };
}

export const taskContextRoute = route({
  method: 'get',
  path: '/api/v1/alerts/{id}/context',
  summary: 'Whom a task is about, their headroom, and what approving it would do',
  access: 'alerts:read',
  params: byNumber,
  answer: contextSchema,
  async handle({ db, actor, params: { id } }) {
    const task =
      (await db.alerts.findOneBy({ id, counterparty: Any(await partiesInScope(db, actor)) })) ??
      notFound(`task ${id}`);
    const instruction = await db.instructions.firstWhere({ id: task.subject, status: 'awaiting-decision' });
    const own = instruction?.pool ?? task.pool;
    const pools = await db.pools.listWhere(
      own === null ? { counterparty: task.counterparty } : { id: own },
      'id',
    );
    return {
      counterpartyName: (await db.parties.namesOf([task.counterparty]))(task.counterparty),
      pools: await viewWithOwners(db, pools),
      movement: instruction && pools[0] ? await movementOf(db, instruction, pools[0]) : null,
    };
  },
});
