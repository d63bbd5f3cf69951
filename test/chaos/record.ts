// Records what a release leaves behind, for the tests of later ones: its database, its workflows' histories and its API.
import { historyToJSON } from '@temporalio/common/lib/proto-utils';
import { Command } from 'commander';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Access } from '../../cli/access-file';
import { backUp } from '../../cli/backup';
import { withDatabase } from '../../cli/commands/backup';
import { required } from '../../domain/collections';
import { Client } from '../../scenarios/client';
import { createClient } from '../../temporal-config/client';
import { inSandbox } from '../bench/sandbox';
import { Workload } from './workload';
import { FIRST_DAY, type Venue } from './world';

const SIZE = { seed: 1, banks: 4, days: 2, instructions: 200 };

function venueOf({ url, users }: Access): Venue {
  const tokenOf = (user: string): string => required(users[user], user).token;
  const operator = new Client(url, tokenOf('operator'));
  return {
    tokenOf,
    user: (token) => new Client(url, token),
    simulate: (name, changes) => operator.request('PUT', `/api/v1/sandbox/simulators/${name}`, changes),
    moveClock: (to) => operator.call('POST', '/sandbox/clock', { to }),
  };
}

/** One for each type of workflow and each order of events, open ones included. */
async function historiesOf({ temporalAddress: address }: Access): Promise<object[]> {
  const client = createClient({ address, namespace: 'default' });
  for await (const { taskQueue } of client.workflow.list()) {
    // Only a Schedule starts this one, and a sandbox does without that.
    await client.workflow.execute('dueEvents', { workflowId: 'dueEvents', taskQueue });
    break;
  }
  const shapes = new Map<string, object>();
  for await (const { type, workflowId, runId } of client.workflow.list()) {
    const history = await client.workflow.getHandle(workflowId, runId).fetchHistory();
    const json = historyToJSON(history)
      .replace(/"identity": "[^"]*"/g, '"identity": "worker"')
      .replace(/\d+@[\w.-]+/g, 'worker');
    shapes.set(`${type} ${history.events?.map(({ eventType }) => eventType).join() ?? ''}`, {
      type,
      workflowId,
      history: JSON.parse(json) as unknown,
    });
  }
  await client.connection.close();
  return [...shapes.values()];
}

async function record(folder: string, { main }: { main?: string }): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const save = (name: string, json: string): void =>
    writeFileSync(join(folder, `${name}.json.gz`), gzipSync(json, { level: 9 }));
  await inSandbox(
    FIRST_DAY,
    async ({ access }) => {
      const venue = venueOf(access);
      const today = await new Workload(venue, SIZE).run((_, work) => work);
      await venue.moveClock(`${today}T16:00`);
      save('histories', JSON.stringify(await historiesOf(access)));
      save('openapi', await (await fetch(`${access.url}/api/v1/openapi.json`)).text());
      await withDatabase(access.databaseUrl, (database) => backUp(database, join(folder, 'database.tar.gz')));
    },
    main,
  );
}

void new Command('npm run record --')
  .argument('<folder>', 'like test/upgrades/releases/1.0.0')
  .option('--main <file>', 'the dist/cli/main.js of another checkout, to record that one')
  .action(record)
  .parseAsync();
