import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import limitConcurrency from 'p-limit';
import { Failure, Skip } from '../../scenarios/failure';
import { play, type Venue } from '../../scenarios/play';
import { readScenario, type Scenario } from '../../scenarios/read';
import { describeResult, type Result, writeJunit } from '../../scenarios/results';
import { USUAL_START } from '../../scenarios/set-up';
import { ApiClient, type ClientOptions } from '../api-client';
import { Lifetime } from '../lifetime';
import { createQuietLog } from '../logging';
import { messageOf, UserError } from '../user-error';

export interface ScenarioOptions extends Partial<ClientOptions> {
  junit?: string;
  connector?: string;
  strict?: true;
  jobs?: number;
}

/** Gives a scenario somewhere to play, for as long as its `life`. */
type Host = (life: Lifetime, scenario: Scenario) => Promise<Venue>;

/** The servers start with the first scenario that needs them, and each scenario gets a system of its own on them. */
function throwawayHost(life: Lifetime): Host {
  const start = async (): Promise<Host> => {
    const { throwawayServers, throwawaySystem } = await import('../sandbox/throwaway.js');
    const servers = await throwawayServers(life);
    const log = createQuietLog();
    (await import('../../temporal-config/worker.js')).installRuntime(log);
    return (own, { date = USUAL_START }) => throwawaySystem(own, servers, { date, log });
  };
  let started: Promise<Host> | undefined;
  return async (own, scenario) => (await (started ??= start()))(own, scenario);
}

function hostOf(life: Lifetime, options: ScenarioOptions): Host {
  if ((options.dataDir ?? options.url) === undefined) return throwawayHost(life);
  const { url, token } = ApiClient.from({ dataDir: '', ...options });
  return () => Promise.resolve({ url, token });
}

async function playFile(
  file: string,
  host: Host,
  life: Lifetime,
  { connector, strict }: ScenarioOptions,
): Promise<Result> {
  const result: Result = { file, name: file, seconds: 0 };
  const own = new Lifetime();
  let started: number | undefined;
  try {
    const scenario = readScenario(file);
    const venue = await host(own, scenario);
    [result.name, started] = [scenario.name, performance.now()];
    await play(scenario, venue, { connector, strict, signal: life.signal });
  } catch (error) {
    if (error instanceof Skip) result.skipped = error.message;
    else if (error instanceof Failure) result.failure = error;
    else throw error;
  } finally {
    if (started !== undefined) result.seconds = (performance.now() - started) / 1000;
    await own.stop();
  }
  return result;
}

function saveJunit(file: string, results: Result[]): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, writeJunit(results));
  } catch (error) {
    throw new UserError(`${file} cannot be written: ${messageOf(error)}`);
  }
}

export async function runScenarios(files: string[], options: ScenarioOptions): Promise<number> {
  const { jobs = 1 } = options;
  if (jobs < 1) throw new UserError('--jobs must be at least 1.');
  if (jobs > 1 && (options.dataDir ?? options.url) !== undefined)
    throw new UserError('Scenarios in one sandbox share its clock, so --jobs needs throwaway sandboxes.');
  const life = new Lifetime();
  const results: Result[] = [];
  await life.runToTheEnd(async () => {
    const host = hostOf(life, options);
    const inTurn = limitConcurrency(jobs);
    const playing = files.map((file) =>
      inTurn(() => (life.signal.aborted ? undefined : playFile(file, host, life, options))),
    );
    const ended = Promise.allSettled(playing);
    try {
      for (const each of playing) {
        const result = await each;
        if (!result) throw life.signal.reason;
        results.push(result);
        console.log(describeResult(result));
      }
    } finally {
      await ended;
    }
  });
  if (options.junit !== undefined) saveJunit(options.junit, results);
  const skipped = results.filter((result) => result.skipped).length;
  // One that an interruption has kept from running counts as failed.
  const failed = files.length - results.filter(({ failure }) => !failure).length;
  console.log(
    `\n${files.length - failed - skipped} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`,
  );
  return failed === 0 ? 0 : 1;
}
