// The steps in which the user's own system plays the bank.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { failOn, Failure } from '../failure';
import type { StepOf } from '../format';
import { checkReplies, differencesOf, textsAt } from '../messages';
import type { Stage } from '../stage';

const LOOK_EVERY_MS = 100;
const OUTPUT_KEPT = 4000;
const PATIENCE_MS = 2000;
/** After the last step. One that runs on is taken to be a service, and is stopped. */
const EXIT_WITHIN_MS = 10_000;

interface Received {
  id: string;
  type: string;
  xml: string;
}

/** Oldest first. */
export async function receivedFromBank(stage: Stage): Promise<Received[]> {
  return (await (await stage.user('bank')).list<Received>('/sandbox/received?limit=1000')).reverse();
}

/** Without a command, the user's system is taken to be running already. */
export async function connector(stage: Stage, { connector: own }: StepOf<'connector'>): Promise<void> {
  if (stage.connector === undefined) return;
  const { url, token } = await stage.user('bank');
  const { bic, ncb, pool, account } = stage.bank;
  const given = {
    URL: url,
    TOKEN: token,
    BIC: bic,
    NCB: ncb,
    POOL: pool,
    ACCOUNT: account,
    BUSINESS_DATE: (await stage.clock()).businessDate,
  };
  const env = {
    ...process.env,
    ...Object.fromEntries(Object.entries(given).map(([name, value]) => [`ECMS_${name}`, value])),
    ...own,
  };
  // In a process group of its own, so that whatever its shell starts ends with it.
  const child = spawn(stage.connector, {
    shell: true,
    detached: true,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const [exited, closed] = [once(child, 'exit'), once(child, 'close')];
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk: Buffer) => (output = (output + chunk.toString()).slice(-OUTPUT_KEPT)));
  stage.watchers.push(() => {
    if (child.exitCode || child.signalCode)
      throw new Failure(`The connector has exited with ${child.exitCode ?? child.signalCode ?? ''}`);
  });
  stage.connectors.push({
    output: () => output,
    ended: () => Promise.race([exited, sleep(EXIT_WITHIN_MS, null, { ref: false })]),
  });
  stage.cleanUps.push(async () => {
    for (const signal of ['SIGTERM', 'SIGKILL']) {
      try {
        if (child.pid !== undefined) process.kill(-child.pid, signal);
      } catch {
        return;
      }
      await Promise.race([closed, sleep(PATIENCE_MS, null, { ref: false })]);
    }
  });
}

/** A message with a technical fault is not stored, so waiting on would hide the cause. */
async function failOnRefusal(stage: Stage): Promise<void> {
  const { total, items } = await refusalsOf(stage);
  const fresh = items.slice(0, total - stage.seen.refusals).filter(({ subject }) => !stage.sent.has(subject));
  if (fresh.length === 0) return;
  const lines = fresh.map(({ subject, details }) => `${subject}: ${details.faults.join('; ')}`);
  throw new Failure(`Your message got an admi.007:\n${lines.join('\n')}`);
}

interface Refused {
  subject: string;
  details: { faults: string[] };
}

/** The latest first. */
export const refusalsOf = ({ operator, bank }: Stage): Promise<{ total: number; items: Refused[] }> =>
  operator.call('GET', `/audit-trail?action=message.refused&party=${bank.bic}&limit=20`);

async function nextMessage(stage: Stage, { receive: type, within }: StepOf<'receive'>): Promise<Received> {
  const deadline = Date.now() + within * 1000;
  for (;;) {
    const news = (await receivedFromBank(stage)).filter(
      ({ id }) => !stage.seen.received.has(id) && !stage.sent.has(id),
    );
    const found = news.find((message) => message.type.startsWith(type));
    if (found) return found;
    for (const watch of stage.watchers) watch();
    await failOnRefusal(stage);
    if (Date.now() > deadline)
      failOn([
        {
          what: `A message from ${stage.bank.bic} within ${within} s`,
          expected: type,
          actual: news.map((each) => each.type).join(', ') || '(none)',
        },
      ]);
    await sleep(LOOK_EVERY_MS);
  }
}

export async function receive(stage: Stage, step: StepOf<'receive'>): Promise<void> {
  const { id, xml } = await nextMessage(stage, step);
  const name = step.id ?? id;
  stage.seen.received.add(id);
  stage.sent.set(name, { user: await stage.user('bank'), id });
  failOn(differencesOf(`Your ${step.receive} ${id}`, step, xml));
  for (const [variable, path] of Object.entries(step.remember ?? {})) {
    const [value] = textsAt(xml, path);
    if (value === undefined) throw new Failure(`Your ${step.receive} ${id} has no ${path} to remember`);
    stage.variables[variable] = value;
  }
  await stage.rest();
  checkReplies(name, step, await stage.repliesTo(name));
}
