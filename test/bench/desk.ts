// One bank with many positions.
import { Chance, upTo } from './chance';
import { bankAt, Eurosystem, FIRST_DAY, isinAt } from './eurosystem';
import { type Effort, figure, type Figure, othersReads } from './figure';
import { inSandbox, type Sandbox } from './sandbox';
import { progress } from './timing';
import { load, loadMarket, watched } from './whole-system';

const [POSITIONS, INVENTORY] = [2000, 5000];

export function measureDesk({ seed }: Effort): Promise<Figure[]> {
  progress('One large bank');
  return inSandbox(FIRST_DAY, async (sandbox) => {
    const world = new Eurosystem(seed, { banks: 1, assets: INVENTORY, positions: POSITIONS, claims: 0 });
    await loadMarket(sandbox, world);
    const terms = upTo(INVENTORY).map((index) => `${isinAt(index)},${index % 3 === 0 ? 100_000 : 1000},1000`);
    await load(sandbox, 'operator', 'asset-terms', ['isin,minimum,multiple', ...terms].join('\n'));
    await load(sandbox, 'ncb-de', 'positions', world.positions());
    const [ncb, pool] = [sandbox.as('ncb-de'), `/pools/${bankAt(0).pool}`];

    const chance = new Chance(seed);
    const assets = upTo(INVENTORY).map((index) => ({
      isin: isinAt(index),
      outside: `${chance.between(0, 20_000)}000`,
      costBasisPoints: String(chance.between(1, 40)),
    }));
    const { collateral: keepFree } = await ncb.call<{ collateral: string }>('GET', pool);
    const optimised = await watched(sandbox, () =>
      ncb.call('POST', `${pool}/optimisation`, { keepFree, assets }),
    );
    const forecast = await watched(sandbox, () => ncb.call('GET', `${pool}/forecast`));

    // The start of day, in which this pool is nearly all that there is to value.
    await sandbox.moveClock(`${FIRST_DAY}T18:44`);
    const before = await secondsSpentIn(sandbox, 'revalueAndAccrue');
    await sandbox.moveClock(`${FIRST_DAY}T18:45`);
    const revaluation = (await secondsSpentIn(sandbox, 'revalueAndAccrue')) - before;
    return [
      figure(`${INVENTORY} assets optimised`, optimised.seconds, 's', null, { under: 5 }),
      othersReads('an optimisation', optimised.reads),
      figure(
        `A forecast of ${POSITIONS} positions, against their revaluation`,
        forecast.seconds,
        's',
        revaluation,
        { atMostTimes: 10 },
      ),
      othersReads('a forecast', forecast.reads),
    ];
  });
}

async function secondsSpentIn(sandbox: Sandbox, step: string): Promise<number> {
  const { text } = await sandbox.as('operator').request('GET', '/metrics');
  return Number(new RegExp(`_sum\\{step="${step}",outcome="done"\\} (\\S+)`).exec(text)?.[1] ?? 0);
}
