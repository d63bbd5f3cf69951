// Each bank's cash, with what is owed either way, equals what its operations, events and fees come to.
import { Decimal, formatEuro, sum } from '../../../domain/money';
import { netCashOf } from '../../../scenarios/cash';
import type { Stage } from '../../../scenarios/stage';
import type { Pool } from '../cast';
import type { Model } from '../model';
import { Breach, euro, LEEWAY } from './breach';

/** For a moment at which CLM has answered every payment. */
export async function checkMoney(model: Model, stage: Stage, main: Pool): Promise<void> {
  stage.turnTo(main.bank);
  const stated = await netCashOf(stage);
  if (stated === undefined) return;

  const pools = model.pools.filter(({ bank }) => bank === main.bank);
  const paid = sum(pools.flatMap((pool) => model.cashOrdersOf(pool)).map(({ amount }) => amount));
  const ownMoney = model.accountOf(main).balance.minus(paid);
  const expected = ownMoney.plus(sum(pools.map((pool) => model.earnedBy(pool))));
  const gain = new Decimal(stated).minus(expected);
  if (gain.abs().lte(LEEWAY)) return;

  const netCash = { atLeast: formatEuro(expected.minus(LEEWAY)), atMost: formatEuro(expected.plus(LEEWAY)) };
  const text = `${main.bank} has ${euro(gain.abs())} ${gain.gt(0) ? 'more' : 'less'} than its operations, events and fees come to`;
  throw new Breach('money', text, { for: main.bank, expect: { netCash } });
}
