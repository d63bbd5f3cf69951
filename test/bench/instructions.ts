// The path of one instruction, from the request to the confirmation.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { required } from '../../domain/collections';
import { createClient } from '../../temporal-config/client';
import { bareRoutePerSecond, commitsPerSecond, withBareWorkflow } from './baselines';
import { upTo } from './chance';
import { Eurosystem, FIRST_DAY, sizeAt } from './eurosystem';
import { type Effort, figure, type Figure, median } from './figure';
import { inSandbox, type Sandbox } from './sandbox';
import { Sender } from './sender';
import { millisecondsOfEach, perSecond, progress } from './timing';
import { loadMarket } from './whole-system';

const POOLS = 50;
const [ALONE, COUNTED] = [11, 20];
const sizesFor = ({ isQuick }: Effort): Record<'rounds' | 'many' | 'burst', number> =>
  isQuick ? { rounds: 1, many: 100, burst: 500 } : { rounds: 3, many: 150, burst: 2000 };

type Work = (index: number) => Promise<unknown>;

/** The median of each. They take turns, so that the machine's moods affect all alike, and a round more warms up. */
async function inRounds<const Works extends Work[]>(
  sandbox: Sandbox,
  rounds: number,
  works: Works,
  measure: (work: Work) => Promise<number>,
): Promise<{ [Place in keyof Works]: number }> {
  const results = works.map((): number[] => []);
  for (let round = 0; round <= rounds; round++)
    for (const [place, work] of works.entries()) {
      results[place]?.push(await measure(work));
      await sandbox.moveClock();
    }
  return results.map((own) => median(own.slice(1))) as { [Place in keyof Works]: number };
}

/** From PostgreSQL's own log and its transaction counter. The simulators have another application name. */
async function countWork(
  { database, folder, access }: Sandbox,
  mobilise: () => Promise<unknown>,
): Promise<Figure[]> {
  const setLog = async (level: string): Promise<void> => {
    for (const sql of [
      `ALTER SYSTEM SET log_statement = '${level}'`,
      "ALTER SYSTEM SET log_line_prefix = '%a %x '",
      'SELECT pg_reload_conf()',
    ])
      await database.query(sql);
    await sleep(100);
  };
  await setLog('all');
  await millisecondsOfEach(COUNTED, mobilise);
  await setLog('none');
  const statements =
    readFileSync(join(folder, 'postgresql.log'), 'utf8').match(/^ecms \d+ LOG: +(statement|execute).*/gm) ??
    [];

  const client = createClient({ address: access.temporalAddress, namespace: 'default' });
  const lengths: number[] = [];
  for await (const { historyLength } of client.workflow.list({
    query: "WorkflowType = 'mobilisation' AND ExecutionStatus = 'Completed'",
  }))
    if (lengths.push(historyLength) === COUNTED) break;
  await client.connection.close();
  return [
    figure('History events of one mobilisation', median(lengths), 'events', null),
    figure('SQL statements of one mobilisation', statements.length / COUNTED, 'statements', null, {
      under: 61,
    }),
    figure(
      'Transactions of one mobilisation that write',
      statements.filter((line) => /^ecms [1-9].*COMMIT/.test(line)).length / COUNTED,
      'commits',
      null,
    ),
  ];
}

function withSenders<Result>(
  seed: number,
  measure: (sandbox: Sandbox, senderAt: (index: number) => Sender) => Promise<Result>,
): Promise<Result> {
  return inSandbox(FIRST_DAY, async (sandbox) => {
    await loadMarket(sandbox, new Eurosystem(seed, { ...sizeAt(0.1), banks: POOLS }));
    const senders = await Promise.all(upTo(POOLS).map((index) => Sender.of(sandbox, index)));
    return measure(sandbox, (index) => required(senders[index % POOLS], 'A sender'));
  });
}

/** The sandbox takes its validator from our environment. */
async function measureBurst(effort: Effort, validator: string): Promise<Figure> {
  const { burst } = sizesFor(effort);
  progress(`A burst, with ${validator}`);
  process.env.ECMS_XML_VALIDATOR = validator;
  try {
    return await withSenders(effort.seed, async (sandbox, senderAt) => {
      await perSecond(POOLS, (index) => senderAt(index).mobilise(index));
      const messages = upTo(burst).map((index) => senderAt(index).write(index));
      const bareRate = await bareRoutePerSecond(sandbox, messages);
      const rate = await perSecond(burst, (index) => senderAt(index).send(messages[index] ?? ''));
      return figure(
        `A burst of ${burst} messages, answered 202, with ${validator}`,
        rate,
        'a second',
        bareRate,
        { atLeastTimes: 1 / 3 },
      );
    });
  } finally {
    delete process.env.ECMS_XML_VALIDATOR;
  }
}

export async function measureInstructions(effort: Effort): Promise<Figure[]> {
  return [
    ...(await measureMobilisations(effort)),
    await measureBurst(effort, 'libxmljs2'),
    await measureBurst(effort, 'libxml2-wasm'),
  ];
}

function measureMobilisations(effort: Effort): Promise<Figure[]> {
  const { rounds, many } = sizesFor(effort);
  return withSenders(effort.seed, async (sandbox, senderAt) => {
    const overAllPools = (index: number): Promise<void> => senderAt(index).mobilise(index);
    const intoOnePool = (index: number): Promise<void> => senderAt(0).mobilise(index);

    progress('Mobilisations and bare workflows');
    const figures = await withBareWorkflow(sandbox, async (bare) => {
      const [bareRate, overAll, intoOne] = await inRounds(
        sandbox,
        rounds,
        [bare, overAllPools, intoOnePool],
        (work) => perSecond(many, work),
      );
      const [bareAlone, alone] = await inRounds(sandbox, rounds, [bare, intoOnePool], async (work) =>
        median(await millisecondsOfEach(ALONE, work)),
      );
      return [
        figure(`Mobilisations over ${POOLS} pools`, overAll, 'a second', bareRate, { atLeastTimes: 0.7 }),
        figure('Mobilisations into one pool', intoOne, 'a second', bareRate, { atLeastTimes: 0.6 }),
        figure('One mobilisation alone, median', alone, 'ms', bareAlone, { atMostTimes: 2.5 }),
        ...(await countWork(sandbox, () => intoOnePool(0))),
      ];
    });

    const [plain, notifying] = [
      await commitsPerSecond(sandbox, false),
      await commitsPerSecond(sandbox, true),
    ];
    return [...figures, figure('Bare commits that notify, which ours do not', notifying, 'a second', plain)];
  });
}
