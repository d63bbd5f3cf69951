// Loading, reading and starting the day, at one size.
import { required } from '../../domain/collections';
import { nextBusinessDay } from '../../domain/day/calendar';
import { SIMULATORS } from '../../scenarios/format';
import { copySeconds, rewriteSeconds } from './baselines';
import { upTo } from './chance';
import { Eurosystem, FIRST_DAY, sizeAt } from './eurosystem';
import { type Effort, figure, type Figure, median, othersReads, percentile } from './figure';
import { inSandbox, type Sandbox } from './sandbox';
import { Sender } from './sender';
import { progress, readsDuring, secondsOf } from './timing';

const CLAIM_FILES = 10;

export interface Timed {
  seconds: number;
  baseline: number;
}

/** With what another user's reads have taken meanwhile. */
export async function watched(
  sandbox: Sandbox,
  work: () => Promise<unknown>,
): Promise<{ seconds: number; reads: number[] }> {
  const other = sandbox.as('ciel-a2a');
  let seconds = NaN;
  const reads = await readsDuring(
    () => other.call('GET', '/pools/FR-CIEL-01'),
    async () => (seconds = await secondsOf(work)),
  );
  return { seconds, reads };
}

type Load = Timed & { reads: number[] };

/** Until the pools show it. */
export async function load(sandbox: Sandbox, user: string, kind: string, csv: string): Promise<Load> {
  const baseline = await copySeconds(sandbox, csv);
  const { seconds, reads } = await watched(sandbox, () =>
    sandbox.as(user).call('POST', `/feeds/${kind}`, csv),
  );
  progress(
    `${kind}: ${seconds.toFixed(1)} s, and at most ${Math.round(await sandbox.peakMebibytes())} MiB so far`,
  );
  await sandbox.moveClock();
  return { seconds, baseline, reads };
}

export async function loadMarket(sandbox: Sandbox, world: Eurosystem): Promise<Load> {
  const list = await load(sandbox, 'operator', 'eligible-assets', world.assetList());
  await load(sandbox, 'operator', 'fx-rates', `Date,USD\n${FIRST_DAY},1.1724`);
  await load(sandbox, 'operator', 'prices', world.prices(FIRST_DAY, 100));
  await load(sandbox, 'ncb-de', 'parties', world.parties());
  return list;
}

type Read = (sandbox: Sandbox, bank: Sender, index: number) => Promise<unknown>;

const PAGE = 'limit=25&offset=0';

/** The lists as the GUI asks for them. */
const READS: Record<string, Read> = {
  'A pool': (_, { client, bank }) => client.call('GET', `/pools/${bank.pool}`),
  "A bank's positions": (_, { client, bank }) => client.call('GET', `/pools/${bank.pool}/positions?${PAGE}`),
  "A bank's claims": (_, { client }) => client.call('GET', `/claims?${PAGE}`),
  'The eligible assets': (_, { client }) => client.call('GET', `/assets?${PAGE}`),
  "An NCB's counterparties by headroom": (sandbox) =>
    sandbox.as('ncb-de').call('GET', `/pools?sort=free&${PAGE}`),
  "An NCB's claims": (sandbox) => sandbox.as('ncb-de').call('GET', `/claims?${PAGE}`),
};

/** In turns, so that the machine's moods affect both sizes alike. The first third warms up. */
async function inTurns(systems: Loaded[], count: number, read: Read): Promise<number[][]> {
  const times = systems.map((): number[] => []);
  for (const index of upTo(count * 1.5))
    for (const [place, { sandbox, sender }] of systems.entries())
      times[place]?.push(1000 * (await secondsOf(() => read(sandbox, sender, index))));
  return times.map((own) => own.slice(-count));
}

/** From 18:45 until the margin calls of 19:00 are out. The simulators would share the process, so they are down meanwhile. */
async function startTheDay(sandbox: Sandbox, world: Eurosystem): Promise<Timed> {
  const { database } = sandbox;
  const { rows } = await database.query<{ counterparty: string; collateral: string }>(
    'SELECT counterparty, collateral FROM pool',
  );
  const collateral = new Map(rows.map((pool) => [pool.counterparty, Number(pool.collateral)]));
  await load(
    sandbox,
    'ncb-de',
    'allotments',
    world.allotments((bic) => collateral.get(bic) ?? 0),
  );
  await load(sandbox, 'operator', 'prices', world.prices(nextBusinessDay(FIRST_DAY), 95));
  await sandbox.moveClock(`${FIRST_DAY}T18:44`);
  for (const name of SIMULATORS)
    await sandbox.as('operator').call('PUT', `/sandbox/simulators/${name}`, { down: true });
  const seconds = await secondsOf(() => sandbox.moveClock(`${FIRST_DAY}T19:00`));
  progress(
    `start of day: ${seconds.toFixed(1)} s, and at most ${Math.round(await sandbox.peakMebibytes())} MiB so far`,
  );

  const {
    rows: [done],
  } = await database.query<Record<'called' | 'ordered', number>>(
    "SELECT count(called_on)::integer AS called, count(*) FILTER (WHERE order_status = 'sent')::integer AS ordered FROM pool WHERE id LIKE 'B___-01'",
  );
  if (done?.called !== world.size.banks / 20 || done.ordered !== world.size.banks)
    throw new Error(`The start of day has left work undone: ${JSON.stringify(done)}`);
  return { seconds, baseline: await rewriteSeconds(sandbox) };
}

interface Loaded {
  sandbox: Sandbox;
  world: Eurosystem;
  sender: Sender;
  assets: Load;
  positions: Load;
  claimFiles: Load[];
}

function withLoaded<Result>(
  seed: number,
  scale: number,
  measure: (loaded: Loaded) => Promise<Result>,
): Promise<Result> {
  const world = new Eurosystem(seed, sizeAt(scale));
  progress(`With ${world.size.banks} banks`);
  return inSandbox(FIRST_DAY, async (sandbox) => {
    const assets = await loadMarket(sandbox, world);
    const positions = await load(sandbox, 'ncb-de', 'positions', world.positions());
    const banks = world.size.banks / CLAIM_FILES;
    const claimFiles: Load[] = [];
    for (const index of upTo(CLAIM_FILES))
      claimFiles.push(await load(sandbox, 'ncb-de', 'credit-claims', world.claims(index * banks, banks)));
    // PostgreSQL would do both within minutes, at a moment that nobody controls.
    for (const sql of ['VACUUM ANALYZE', 'CHECKPOINT']) await sandbox.database.query(sql);
    return measure({ sandbox, world, assets, positions, claimFiles, sender: await Sender.of(sandbox, 0) });
  });
}

async function compare(tenth: Loaded, full: Loaded, { isQuick }: Effort): Promise<Figure[]> {
  const figures: Figure[] = [];
  const compareTimes = async (name: string, count: number, read: Read): Promise<number[]> => {
    const [small = [], large = []] = await inTurns([tenth, full], isQuick ? count / 5 : count, read);
    figures.push(
      figure(`${name}, median, against a tenth`, median(large), 'ms', median(small), { atMostTimes: 1.3 }),
    );
    return large;
  };
  await compareTimes('One mobilisation', 40, (_, sender, index) => sender.mobilise(index));
  for (const [name, read] of Object.entries(READS)) {
    const times = await compareTimes(name, 100, read);
    figures.push(figure(`${name}, 95th percentile`, percentile(times, 95), 'ms', null, { under: 100 }));
  }

  const ncb = full.sandbox.as('ncb-de');
  const stress = await watched(full.sandbox, () => ncb.call('POST', '/stress', { priceShiftPercent: '-10' }));
  const exported = await watched(full.sandbox, () =>
    ncb.request('GET', '/api/v1/positions?group=assetClass&key=I&format=csv'),
  );
  figures.push(
    figure('A stress of all pools', stress.seconds, 's', null, { under: 10 }),
    othersReads('a stress', stress.reads),
    othersReads('an export of a quarter of all positions', exported.reads),
    othersReads(
      'the loads',
      [full.assets, full.positions, ...full.claimFiles].flatMap(({ reads }) => reads),
    ),
  );

  const [smallStart, start] = [
    await startTheDay(tenth.sandbox, tenth.world),
    await startTheDay(full.sandbox, full.world),
  ];
  await full.sandbox.audit();
  const { size } = full.world;
  const slowest = required(full.claimFiles.toSorted((a, b) => b.seconds - a.seconds)[0], 'A file');
  const allClaims = ({ claimFiles }: Loaded): number =>
    claimFiles.reduce((sum, { seconds }) => sum + seconds, 0);
  const growth = (name: string, small: number, large: number): Figure =>
    figure(`${name}, against a tenth`, large, 's', small, { atMostTimes: 12 });
  return [
    figure(`Start of day with ${size.banks} banks`, start.seconds, 's', start.baseline, {
      atMostTimes: 5,
    }),
    figure(`An asset list of ${size.assets} rows`, full.assets.seconds, 's', full.assets.baseline, {
      under: 3,
    }),
    figure(
      `A table of ${size.claims / CLAIM_FILES} claims, slowest of ${CLAIM_FILES}`,
      slowest.seconds,
      's',
      slowest.baseline,
      { atMostTimes: 30 },
    ),
    figure(`${size.positions} opening balances`, full.positions.seconds, 's', full.positions.baseline, {
      atMostTimes: 30,
    }),
    ...figures,
    growth('The asset list', tenth.assets.seconds, full.assets.seconds),
    growth('The positions', tenth.positions.seconds, full.positions.seconds),
    growth('All claims', allClaims(tenth), allClaims(full)),
    growth('The start of day', smallStart.seconds, start.seconds),
    figure(
      'Peak memory of API, worker, simulators and audit in one process',
      await full.sandbox.peakMebibytes(),
      'MiB',
      null,
      { under: 1024 },
    ),
  ];
}

export function measureWholeSystem(effort: Effort): Promise<Figure[]> {
  const { seed, scale } = effort;
  return withLoaded(seed, scale / 10, (tenth) =>
    withLoaded(seed, scale, (full) => compare(tenth, full, effort)),
  );
}
