import { z } from 'zod';
import { Client } from './client';
import { Failure } from './failure';
import { type StepKind, type StepOf, STEPS } from './format';
import { describeIssue, type Scenario, type Step } from './read';
import { resetSimulators, setUp } from './set-up';
import { Stage } from './stage';
import { call, clock, decide, feed, simulator } from './steps/act';
import { expect } from './steps/expect';
import { connector, receive } from './steps/own-system';
import { send } from './steps/send';
import { fill } from './variables';

/** A sandbox, and its operator's token. */
export interface Venue {
  url: string;
  token: string;
}

const PLAYERS: { [Kind in StepKind]: (stage: Stage, step: StepOf<Kind>) => Promise<void> } = {
  send,
  feed,
  clock,
  decide,
  simulator,
  call,
  connector,
  receive,
  expect,
};

// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it ties a player to its own kind of step
function playAs<Kind extends StepKind>(stage: Stage, kind: Kind, given: Step['given']): Promise<void> {
  stage.turnTo(given.for as string | undefined);
  // XML is filled in later, with its values escaped.
  const { text, ...others } = given;
  const filled = { ...(fill(others, stage.variables) as object), ...(text !== undefined && { text }) };
  return PLAYERS[kind](stage, STEPS[kind].parse(filled) as StepOf<Kind>);
}

export async function playStep(stage: Stage, { kind, given, line }: Step): Promise<void> {
  try {
    await playAs(stage, kind, given);
    for (const watch of stage.watchers) watch();
  } catch (error) {
    if (error instanceof z.ZodError) throw new Failure(error.issues.map(describeIssue).join('; ')).at(line);
    throw error instanceof Failure ? error.at(line) : error;
  }
}

export async function audit(stage: Stage): Promise<void> {
  await resetSimulators(stage);
  await stage.rest();
  const { checks } = await stage.operator.call<{ checks: { differences: string[] }[] }>('GET', '/audit');
  const differences = checks.flatMap((check) => check.differences);
  if (differences.length > 0) throw new Failure(`At its end the books differ:\n${differences.join('\n')}`);
}

/** Throws a `Failure` at the first step that does not hold. Every scenario ends with the audit. */
export async function play(
  scenario: Scenario,
  { url, token }: Venue,
  options: { connector?: string | undefined; strict?: boolean | undefined; signal?: AbortSignal } = {},
): Promise<void> {
  const stage = new Stage(new Client(url, token), scenario.file, options.connector);
  stage.watchers.push(() => {
    if (options.signal?.aborted) throw new Failure('It was interrupted');
  });
  try {
    await setUp(stage, scenario, options.strict);
    for (const step of scenario.steps) await playStep(stage, step);
    await Promise.all(stage.connectors.map(({ ended }) => ended()));
    for (const watch of stage.watchers) watch();
    await audit(stage);
  } catch (error) {
    const output = stage.connectors
      .map((each) => each.output().trim())
      .filter(Boolean)
      .join('\n');
    if (error instanceof Failure && output) error.message += `\nThe connector's output:\n${output}`;
    throw error;
  } finally {
    for (const cleanUp of [...stage.cleanUps.reverse(), () => resetSimulators(stage)])
      await Promise.resolve(cleanUp()).catch(() => undefined);
  }
}
