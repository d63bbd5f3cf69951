import { toBic11 } from '../../domain/access/parties';
import { printSentence } from '../../domain/typing/sentences';
import { describeMessage } from '../../messages/describe';
import { FaultyMessage } from '../../messages/fault';
import { outermost } from '../../messages/gateway/envelope';
import { parseXml } from '../../messages/xml/parse';
import type { Access } from '../access-file';
import { ApiClient, type ClientOptions } from '../api-client';
import type { Styled } from '../options';
import { readUserFile } from '../user-error';

export interface SendOptions extends ClientOptions, Styled {
  wait: number;
  xml?: boolean;
}

interface Reply {
  sequence: number;
  xml: string;
  outcome: 'done' | 'refused' | null;
}

const EXIT_CODES = { done: 0, refused: 1, open: 2 };

/** A message whose sender cannot be told goes as Nova's, so that the ECMS says what is wrong with it. */
function userOfSender(body: Buffer, { users }: Access): string {
  let sender = '';
  try {
    sender = toBic11(outermost(parseXml(body), ['AppHdr'])[0]?.textAt('Fr/FIId/FinInstnId/BICFI') ?? '');
  } catch (error) {
    if (!(error instanceof FaultyMessage)) throw error;
  }
  return Object.keys(users).find((user) => users[user]?.party === sender) ?? 'nova-a2a';
}

async function printReplies(
  client: ApiClient,
  id: string,
  deadline: number,
  print: (xml: string) => void,
): Promise<keyof typeof EXIT_CODES> {
  let after = 0;
  do {
    const wait = Math.min(30, Math.max(0, deadline - Date.now()) / 1000);
    const query = new URLSearchParams({ inReplyTo: id, after: String(after), wait: String(wait) }).toString();
    for (const reply of (await client.json<{ messages: Reply[] }>('GET', `/a2a/messages?${query}`))
      .messages) {
      print(reply.xml);
      if (reply.outcome) return reply.outcome;
      after = reply.sequence;
    }
  } while (Date.now() < deadline);
  console.error(
    `${id} is stored and has not ended yet. Send it again to go on watching: a resend has no second effect.`,
  );
  return 'open';
}

export async function send(file: string, options: SendOptions): Promise<number> {
  const body = readUserFile(file);
  const client = ApiClient.from(options, (access) => userOfSender(body, access));
  const print = (xml: string): void =>
    console.log(options.xml ? xml : printSentence(describeMessage(xml), options.style));

  const response = await client.request('POST', '/a2a/messages', body);
  if (!response.ok) {
    print(await response.text());
    return EXIT_CODES.refused;
  }

  const deadline = Date.now() + options.wait * 1000;
  const { messages } = (await response.json()) as {
    messages: { id: string; status: string; faults: string[]; warnings?: string[] }[];
  };
  const outcomes: (keyof typeof EXIT_CODES)[] = [];
  for (const { id, status, faults, warnings = [] } of messages) {
    for (const warning of warnings) console.error(`${id} warning: ${warning}`);
    if (status === 'repeated') console.error(`${id} has been sent before. These are its replies:`);
    if (status === 'rejected') console.log(`${id} rejected: ${faults.join('; ')}`);
    outcomes.push(status === 'rejected' ? 'refused' : await printReplies(client, id, deadline, print));
  }
  return EXIT_CODES[outcomes.includes('refused') ? 'refused' : outcomes.includes('open') ? 'open' : 'done'];
}
