// The steps that change something by the JSON API.
import { causeIn, parsed } from '../client';
import { compare } from '../compare';
import { failOn, Failure } from '../failure';
import type { Role, StepOf } from '../format';
import { asCsv, type Stage } from '../stage';

const MARKET_WIDE =
  /^(eligible-assets|institutions|fx-rates|prices|asset-terms|haircuts|key-rates|reserve-periods)\b/;

const usualLoaderOf = (kind: string): Role =>
  MARKET_WIDE.test(kind) ? 'operator' : kind.startsWith('credit-claims') ? 'bank' : 'ncb';

export async function feed(
  stage: Stage,
  { feed: kind, rows, file, as, refused }: StepOf<'feed'>,
): Promise<void> {
  if ((rows === undefined) === (file === undefined)) throw new Failure('Give either rows or file');
  const user = await stage.user(as ?? usualLoaderOf(kind));
  const answer = await user.request(
    'POST',
    `/api/v1/feeds/${kind}`,
    rows ? asCsv(rows) : stage.readFile(file ?? ''),
  );
  if (refused === undefined) parsed(`The feed ${kind}`, answer);
  else if (answer.status < 400 || !causeIn(answer).includes(refused))
    failOn([
      {
        what: `The refusal of ${kind}`,
        expected: refused,
        actual: answer.status < 400 ? '(it was loaded)' : causeIn(answer),
      },
    ]);
  await stage.rest();
}

export async function clock(stage: Stage, { clock: to }: StepOf<'clock'>): Promise<void> {
  await stage.moveClock(/^\d\d:\d\d$/.test(to) ? `${(await stage.clock()).businessDate}T${to}` : to);
}

interface Task {
  id: number;
  kind: string;
  counterparty: string;
}

/** Those about the bank, or about the NCB's own accounts, that have come up since the start. Oldest first. */
export async function openTasks({ operator, bank, seen }: Stage): Promise<Task[]> {
  const open = await operator.list<Task>('/alerts?status=open&limit=1000');
  return open
    .filter(({ id, counterparty }) => id > seen.task && [bank.bic, bank.ncb].includes(counterparty))
    .reverse();
}

export async function decide(
  stage: Stage,
  { decide: verdict, task: kind, reason }: StepOf<'decide'>,
): Promise<void> {
  const open = await openTasks(stage);
  const task = open.find((each) => each.kind === kind);
  if (task) await (await stage.user('ncb')).call('POST', `/alerts/${task.id}/decision`, { verdict, reason });
  else
    failOn([
      { what: 'An open task', expected: kind, actual: open.map((each) => each.kind).join(', ') || '(none)' },
    ]);
  await stage.rest();
}

export async function simulator(stage: Stage, { simulator: name, set }: StepOf<'simulator'>): Promise<void> {
  const delay = 'delayMilliseconds' in set && { delayMilliseconds: Number(set.delayMilliseconds) };
  await stage.operator.call('PUT', `/sandbox/simulators/${name}`, { ...set, ...delay });
  await stage.rest();
}

export async function call(
  stage: Stage,
  { call: route, as, body, status, answer: expected, remember = {} }: StepOf<'call'>,
): Promise<void> {
  const [method = '', path = ''] = route.split(/ (.*)/);
  const answer = await (await stage.user(as)).request(method, `/api/v1${path}`, body);
  if (status === undefined) parsed(route, answer);
  else failOn(compare(`The status of ${route}`, status, answer.status), causeIn(answer));
  if (expected) failOn(compare('answer', expected, JSON.parse(answer.text)));
  for (const [variable, place] of Object.entries(remember)) {
    const value = place
      .split('.')
      .reduce<unknown>(
        (part, key) => (part as Record<string, unknown> | null | undefined)?.[key],
        JSON.parse(answer.text),
      );
    if (typeof value !== 'string' && typeof value !== 'number')
      throw new Failure(`The answer has no ${place} to remember: ${answer.text}`);
    stage.variables[variable] = String(value);
  }
  if (method !== 'GET') await stage.rest();
}
