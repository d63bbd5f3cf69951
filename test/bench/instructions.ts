// The path of one instruction, from the request to the confirmation.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { required } from '../../domain/collections';
import { createClient } from '../../temporal-config/client';
import { bareRoutePerSecond, withBareWorkflow } from './baselines';
import { upTo } from './chance';
import { Eurosystem, FIRST_DAY, sizeAt } from './eurosystem';
import { figure, type Figure, median } from './figure';
import { inSandbox, type Sandbox } from './sandbox';
import { Sender } from './sender';
import { millisecondsOfEach, perSecond, progress } from './timing';
import { loadMarket } from './whole-system';

const POOLS = 50;
const [ROUNDS, MANY, ALONE, BURST, COUNTED] = [3, 250, 21, 2000, 20];

type Work = (index: number) => Promise<unknown>;

/** The median of each. They take turns, so that the machine's moods affect all alike, and a round more warms up. */
async function inRounds<const Works extends Work[]>(
  sandbox: Sandbox,
  works: Works,
  measure: (work: Work) => Promise<number>,
): Promise<{ [Place in keyof Works]: number }> {
  const results = works.map((): number[] => []);
  for (let round = 0; round <= ROUNDS; round++)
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
    figure('SQL statements of one mobilisation', statements.length / COUNTED, 'statements', null),
    figure(
      'Transactions of one mobilisation that write',
      statements.filter((line) => /^ecms [1-9].*COMMIT/.test(line)).length / COUNTED,
      'commits',
      null,
    ),
  ];
}

export function measureInstructions(seed: number): Promise<Figure[]> {
  return inSandbox(FIRST_DAY, async (sandbox) => {
    const world = new Eurosystem(seed, { ...sizeAt(0.1), banks: POOLS });
    await loadMarket(sandbox, world);
    const senders = await Promise.all(upTo(POOLS).map((index) => Sender.of(sandbox, index)));
    const senderAt = (index: number): Sender => required(senders[index % POOLS], 'A sender');
    const overAllPools = (index: number): Promise<void> => senderAt(index).mobilise(index);
    const intoOnePool = (index: number): Promise<void> => senderAt(0).mobilise(index);

    progress('Mobilisations and bare workflows');
    const figures = await withBareWorkflow(sandbox, async (bare) => {
      const [bareRate, overAll, intoOne] = await inRounds(
        sandbox,
        [bare, overAllPools, intoOnePool],
        (work) => perSecond(MANY, work),
      );
      const [bareAlone, alone] = await inRounds(sandbox, [bare, intoOnePool], async (work) =>
        median(await millisecondsOfEach(ALONE, work)),
      );
      return [
        figure(`Mobilisations over ${POOLS} pools`, overAll, 'a second', bareRate, { atLeastTimes: 0.6 }),
        figure('Mobilisations into one pool', intoOne, 'a second', bareRate, { atLeastTimes: 0.5 }),
        figure('One mobilisation alone, median', alone, 'ms', bareAlone, { atMostTimes: 2.5 }),
        ...(await countWork(sandbox, () => intoOnePool(0))),
      ];
    });

    progress('A burst');
    const messages = upTo(BURST).map((index) => senderAt(index).write(index));
    const bareRate = await bareRoutePerSecond(sandbox, messages);
    const rate = await perSecond(BURST, (index) => senderAt(index).send(messages[index] ?? ''));
    return [
      ...figures,
      figure(`A burst of ${BURST} messages, answered 202`, rate, 'a second', bareRate, {
        atLeastTimes: 1 / 3,
      }),
    ];
  });
}
