import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeMessage } from '../../messages/describe';
import { writeDataPdu } from '../../messages/gateway/data-pdu';
import { ApiClient, type ClientOptions } from '../api-client';
import { BridgeFolders } from '../bridge-folders';
import { messageOf, UserError } from '../user-error';

export interface BridgeOptions extends ClientOptions {
  in: string;
  out: string;
}

const LOOK_EVERY_MS = 200;
const RETRY_AFTER_MS = 2000;

async function sendFiles(client: ApiClient, folders: BridgeFolders): Promise<void> {
  for (const name of folders.filesToSend()) {
    const response = await client.request('POST', '/a2a/messages', folders.read(name));
    const answer = await response.text();
    if (response.status >= 500) throw new UserError(`The ECMS answered ${response.status}`);
    folders.markAsSent(name, response.ok ? undefined : writeDataPdu(answer));
    const { messages = [] } = (response.ok ? JSON.parse(answer) : {}) as {
      messages?: { warnings: string[] }[];
    };
    console.log(`${name} ${response.ok ? 'is sent' : `is refused: ${describeMessage(answer)}`}`);
    for (const warning of messages.flatMap(({ warnings }) => warnings))
      console.log(`${name} warning: ${warning}`);
  }
  await sleep(LOOK_EVERY_MS);
}

async function collectReplies(client: ApiClient, folders: BridgeFolders): Promise<void> {
  const path = `/a2a/messages?after=${folders.collected()}&wait=30&limit=100`;
  const { messages } = await client.json<{ messages: { sequence: number; type: string; xml: string }[] }>(
    'GET',
    path,
  );
  for (const { sequence, type, xml } of messages) folders.deliver(sequence, type, writeDataPdu(xml));
}

/** An outage is told once, and outlasted. */
async function keepDoing(work: () => Promise<void>): Promise<never> {
  let told = '';
  for (;;) {
    try {
      await work();
      told = '';
    } catch (error) {
      if (messageOf(error) !== told)
        console.error(`ecms: ${(told = messageOf(error))} The bridge keeps trying.`);
      await sleep(RETRY_AFTER_MS);
    }
  }
}

/** It runs until it is killed, which is safe at any moment. */
export async function bridge(options: BridgeOptions): Promise<void> {
  if (resolve(options.in) === resolve(options.out))
    throw new UserError('--in and --out must be two folders.');
  const client = ApiClient.from(options, () => 'nova-a2a');
  const { party } = await client.json<{ party: string }>('GET', '/api/v1/me');
  const folders = new BridgeFolders(options.in, options.out);
  console.log(`Bridging for ${party}: from ${options.in}, to ${options.out}`);
  await Promise.all([
    keepDoing(() => sendFiles(client, folders)),
    keepDoing(() => collectReplies(client, folders)),
  ]);
}
