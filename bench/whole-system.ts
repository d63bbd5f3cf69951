// Loading, reading and starting the day, at one size.
import { required } from '../domain/collections';
import { nextBusinessDay } from '../domain/day/calendar';
import { SIMULATORS } from '../scenarios/format';
import { copySeconds, rewriteSeconds } from './baselines';
import { upTo } from './chance';
import { Eurosystem, FIRST_DAY, sizeAt } from './eurosystem';
import { figure, type Figure, median, percentile } from './figure';
import { inSandbox, type Sandbox } from './sandbox';
import { Sender } from './sender';
import { millisecondsOfEach, progress, secondsOf } from './timing';

const CLAIM_FILES = 10;
const [READS, MOBILISATIONS] = [100, 40];

interface Timed {
  seconds: number;
  baseline: number;
}

/** Until the pools show it. */
async function load(sandbox: Sandbox, user: string, kind: string, csv: string): Promise<Timed> {
  const baseline = await copySeconds(sandbox, csv);
  const seconds = await secondsOf(() => sandbox.as(user).call('POST', `/feeds/${kind}`, csv));
  progress(
    `${kind}: ${seconds.toFixed(1)} s, and at most ${Math.round(await sandbox.peakMebibytes())} MiB so far`,
  );
  await sandbox.moveClock();
  return { seconds, baseline };
}

export async function loadMarket(sandbox: Sandbox, world: Eurosystem): Promise<Timed> {
  const list = await load(sandbox, 'operator', 'eligible-assets', world.assetList());
  await load(sandbox, 'operator', 'fx-rates', `Date,USD\n${FIRST_DAY},1.1724`);
  await load(sandbox, 'operator', 'prices', world.prices(FIRST_DAY, 100));
  await load(sandbox, 'ncb-de', 'parties', world.parties());
  return list;
}

/** As the GUI asks for them, by who asks. */
async function measureReads(sandbox: Sandbox, { client, bank }: Sender): Promise<Record<string, number[]>> {
  const [ncb, page] = [sandbox.as('ncb-de'), 'limit=25&offset=0'];
  const reads = {
    'A pool': [client, `/pools/${bank.pool}`],
    "A bank's positions": [client, `/pools/${bank.pool}/positions?${page}`],
    "A bank's claims": [client, `/claims?${page}`],
    "An NCB's counterparties by headroom": [ncb, `/pools?sort=free&${page}`],
    "An NCB's claims": [ncb, `/claims?${page}`],
    'The eligible assets': [client, `/assets?${page}`],
  } as const;
  const times: Record<string, number[]> = {};
  for (const [name, [user, path]] of Object.entries(reads))
    times[name] = (await millisecondsOfEach(READS * 1.3, () => user.call('GET', path))).slice(-READS);
  return times;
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

interface Measured {
  bulk: Record<'assets' | 'positions' | 'claims' | 'start', Timed>;
  claimFile: Timed;
  reads: Record<string, number[]>;
  mobilisation: number;
  mebibytes: number;
}

function measureAt(seed: number, scale: number): Promise<Measured> {
  const world = new Eurosystem(seed, sizeAt(scale));
  progress(`With ${world.size.banks} banks`);
  return inSandbox(FIRST_DAY, async (sandbox) => {
    const assets = await loadMarket(sandbox, world);
    const positions = await load(sandbox, 'ncb-de', 'positions', world.positions());
    const banks = world.size.banks / CLAIM_FILES;
    const files: Timed[] = [];
    for (const index of upTo(CLAIM_FILES))
      files.push(await load(sandbox, 'ncb-de', 'credit-claims', world.claims(index * banks, banks)));
    const total = (field: keyof Timed): number => files.reduce((sum, file) => sum + file[field], 0);
    // As the autovacuum daemon would within a minute, at a moment that nobody controls.
    await sandbox.database.query('VACUUM ANALYZE');

    const sender = await Sender.of(sandbox, 0);
    const mobilisation = median(
      (await millisecondsOfEach(2 * MOBILISATIONS, (index) => sender.mobilise(index))).slice(-MOBILISATIONS),
    );
    const reads = await measureReads(sandbox, sender);
    const start = await startTheDay(sandbox, world);
    await sandbox.audit();
    return {
      bulk: { assets, positions, claims: { seconds: total('seconds'), baseline: total('baseline') }, start },
      claimFile: required(files.toSorted((a, b) => b.seconds - a.seconds)[0], 'A file'),
      ...{ reads, mobilisation, mebibytes: await sandbox.peakMebibytes() },
    };
  });
}

const BULK_NAMES = {
  assets: 'The asset list',
  positions: 'The positions',
  claims: 'All claims',
  start: 'The start of day',
};

export async function measureWholeSystem(seed: number, scale: number): Promise<Figure[]> {
  const [tenth, full] = [await measureAt(seed, scale / 10), await measureAt(seed, scale)];
  const { assets, start } = full.bulk;
  const size = sizeAt(scale);
  return [
    figure(`Start of day with ${size.banks} banks`, start.seconds, 's', start.baseline, {
      atMostTimes: 3,
      under: 60,
    }),
    figure(`An asset list of ${size.assets} rows`, assets.seconds, 's', assets.baseline, { under: 3 }),
    figure(
      `A file of ${size.claims / CLAIM_FILES} claims, slowest of ${CLAIM_FILES}`,
      full.claimFile.seconds,
      's',
      full.claimFile.baseline,
      { under: 30 },
    ),
    figure('One mobilisation, median, against a tenth', full.mobilisation, 'ms', tenth.mobilisation, {
      atMostTimes: 1.3,
    }),
    ...Object.entries(full.reads).flatMap(([name, times]) => [
      figure(`${name}, median, against a tenth`, median(times), 'ms', median(tenth.reads[name] ?? []), {
        atMostTimes: 1.3,
      }),
      figure(`${name}, 95th percentile`, percentile(times, 95), 'ms', null, { under: 100 }),
    ]),
    ...(Object.keys(BULK_NAMES) as (keyof typeof BULK_NAMES)[]).map((kind) =>
      figure(`${BULK_NAMES[kind]}, against a tenth`, full.bulk[kind].seconds, 's', tenth.bulk[kind].seconds, {
        atMostTimes: 12,
      }),
    ),
    figure(
      'Peak memory of the one process that is API, worker, simulators and audit',
      full.mebibytes,
      'MiB',
      tenth.mebibytes,
      { under: 1024 },
    ),
  ];
}
