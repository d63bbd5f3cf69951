import { compare } from '../compare';
import { type Difference, failOn } from '../failure';
import type { StepOf } from '../format';
import { checkReplies, differencesOf } from '../messages';
import { cashAccountOf, netCashOf } from '../cash';
import type { Stage } from '../stage';
import { openTasks } from './act';

type Expectations = Required<StepOf<'expect'>['expect']>;

async function checkPool({ operator, bank }: Stage, expected: Expectations['pool']): Promise<Difference[]> {
  const id = typeof expected.id === 'string' ? expected.id : bank.pool;
  return compare('pool', expected, await operator.call('GET', `/pools/${encodeURIComponent(id)}`));
}

async function checkInstructions(
  stage: Stage,
  expected: Expectations['instructions'],
): Promise<Difference[]> {
  const user = await stage.user('bank');
  const differences: Difference[] = [];
  for (const [reference, status] of Object.entries(expected)) {
    const found = await user.list<{ status: string }>(
      `/instructions?reference=${encodeURIComponent(reference)}`,
    );
    differences.push(...compare(`The status of ${reference}`, status, found.at(-1)?.status));
  }
  return differences;
}

async function checkMessage(
  stage: Stage,
  { type, to, count, ...expected }: Expectations['message'],
): Promise<Difference[]> {
  const found = (await stage.messagesTo(to)).filter((message) => message.type.startsWith(type));
  return [
    ...(count === undefined ? [] : compare(`The number of ${type} to the ${to}`, count, found.length)),
    ...(count === '0' ? [] : differencesOf(`The latest ${type} to the ${to}`, expected, found.at(-1)?.xml)),
  ];
}

export async function expect(stage: Stage, { expect: expected }: StepOf<'expect'>): Promise<void> {
  const { pool, cash, netCash, instructions, message, tasks, replies = {} } = expected;
  for (const [id, each] of Object.entries(replies))
    checkReplies(id, { replies: each }, await stage.repliesTo(id));
  failOn([
    ...(instructions ? await checkInstructions(stage, instructions) : []),
    ...(message ? await checkMessage(stage, message) : []),
    ...(pool ? await checkPool(stage, pool) : []),
    ...(cash ? compare('cash', cash, await cashAccountOf(stage)) : []),
    ...(netCash ? compare('netCash', netCash, await netCashOf(stage)) : []),
    ...(tasks
      ? compare(
          'tasks',
          tasks,
          (await openTasks(stage)).map(({ kind }) => kind),
        )
      : []),
  ]);
}
