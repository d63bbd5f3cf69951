import { readdirSync } from 'node:fs';
import { Lifetime } from '../../cli/lifetime';
import { throwawaySystem } from '../../cli/sandbox/throwaway';
import { RULE_CATALOGUE } from '../../domain/rules';
import { play } from '../../scenarios/play';
import { readScenario } from '../../scenarios/read';
import { USUAL_START } from '../../scenarios/set-up';
import { installRuntime } from '../../temporal-config/worker';
import { expectAllSentIsValidIso } from '../support/iso-check';
import { testServers } from '../support/servers';
import { examplePath } from '../support/shared';
import { logInto, troubleIn, WORKFLOW_BUNDLE } from '../support/system';

const scenarios = readdirSync(examplePath('scenarios'))
  .filter((file) => file.endsWith('.yaml'))
  .map((file) => readScenario(examplePath(`scenarios/${file}`)));

const logged = [];
const log = logInto(logged);

beforeAll(() => installRuntime(log));

test.each(scenarios)('$name', async (scenario) => {
  const life = new Lifetime();
  const settings = { date: scenario.date ?? USUAL_START, log, workflowBundle: WORKFLOW_BUNDLE };
  const system = await throwawaySystem(life, testServers(), settings);
  await play(scenario, system).finally(() => life.stop());
  await expectAllSentIsValidIso(system.databaseUrl);
  expect(troubleIn(logged.splice(0))).toEqual([]);
});

test('each rule of the catalogue is expected by a scenario', () => {
  const expectations = scenarios.flatMap(({ steps }) =>
    steps.map(({ given }) => JSON.stringify([given.reply, given.replies, given.expect, given.answer])),
  );
  const codes = RULE_CATALOGUE.flatMap(({ rules }) => Object.values(rules).map(({ code }) => code));
  expect(codes.filter((code) => !expectations.some((each) => each.includes(code)))).toEqual([]);
});
