// The path of one instruction, from the request to the confirmation.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { required } from '../domain/collections';
import { createClient } from '../temporal-config/client';
import { bareRoutePerSecond, withBareWorkflow } from './baselines';
import { upTo } from './chance';
import { Eurosystem, FIRST_DAY, sizeAt } from './eurosystem';
import { figure, type Figure, median } from './figure';
import { inSandbox, type Sandbox } from './sandbox';
import { Sender } from './sender';
import { millisecondsOfEach, perSecond, progress } from './timing';
import { loadMarket } from './whole-system';

const POOLS = 50;
const [WARM_UP, MANY, ALONE, BURST, COUNTED] = [150, 400, 60, 2000, 20];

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

    progress('Bare workflows');
    const bare = await withBareWorkflow(sandbox, async (run) => {
      await perSecond(WARM_UP, run);
      return { rate: await perSecond(MANY, run), alone: median(await millisecondsOfEach(ALONE, run)) };
    });
    progress('Mobilisations');
    await perSecond(WARM_UP, overAllPools);
    const figures = [
      figure(
        `Mobilisations over ${POOLS} pools`,
        await perSecond(MANY, overAllPools),
        'a second',
        bare.rate,
        { atLeastTimes: 0.6 },
      ),
      figure('Mobilisations into one pool', await perSecond(MANY, intoOnePool), 'a second', bare.rate, {
        atLeastTimes: 0.5,
      }),
      figure(
        'One mobilisation alone, median',
        median(await millisecondsOfEach(ALONE, intoOnePool)),
        'ms',
        bare.alone,
        { atMostTimes: 2.5 },
      ),
      ...(await countWork(sandbox, () => intoOnePool(0))),
    ];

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
