import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml } from '../../messages/xml/parse';
import { ecms, useProcesses } from '../support/command';
import { example, examplePath } from '../support/shared';
import { useSystem } from '../support/system';

const processes = useProcesses();
const system = useSystem({ date: '2026-02-02' });

function saved(yaml) {
  const file = join(processes.folder(), 'trial.yaml');
  writeFileSync(file, yaml);
  return file;
}

const runInOurs = (...args) =>
  ecms(['scenario', 'run', ...args, '--url', system.url, '--token', system.operator.token]);

test('in a throwaway sandbox, a wrong expectation fails at its line with both values, and the next one still runs', async () => {
  const wrong = saved(
    example('scenarios/mobilisation.yaml')
      .replace('collateral: 886500', 'collateral: 886500.01')
      .replace('name: A', 'name: <A> &'),
  );
  const junit = join(processes.folder(), 'reports', 'junit.xml');
  const connector = `"${process.execPath}" "${examplePath('connector/connector.mjs')}"`;
  const { code, stdout } = await ecms([
    'scenario',
    'run',
    wrong,
    examplePath('connector/survives-an-outage.yaml'),
    '--connector',
    connector,
    '--junit',
    junit,
  ]);

  const line = readFileSync(wrong, 'utf8').split('\n').indexOf('  - expect:') + 1;
  expect(stdout).toMatch(
    new RegExp(`trial.yaml:${line}\\s+pool.collateral\\s+expected: 886500.01\\s+actual: +886500.00\\nok `),
  );
  expect([code, stdout.trim().split('\n').at(-1)]).toEqual([1, '1 passed, 1 failed']);
  const report = parseXml(readFileSync(junit));
  const failed = report.all('testsuite/testcase').filter((each) => each.find('failure'));
  expect(failed.map(({ attributes }) => attributes.name)).toEqual([
    expect.stringMatching(/^<A> & mobilisation/),
  ]);
  expect([report.name, report.attributes.tests]).toEqual(['testsuites', '2']);
});

test("in a sandbox that is given, a scenario meets neither the last one's bank nor its simulators, and a past date is skipped", async () => {
  const untidy = saved(`name: Untidy
assets: { bond: {} }
steps:
  - { simulator: t2s, set: { instructions: reject, down: true } }
  - { send: mobilise, id: TX-1, with: { isin: $bond, quantity: 7 }, reply: settled }`);
  const { stdout } = await runInOurs(
    untidy,
    examplePath('scenarios/mobilisation.yaml'),
    examplePath('scenarios/valuation.yaml'),
  );
  expect(stdout).toMatch(/The last reply to TX-1\s+expected: settled\s+actual: +sese.024 accepted/);
  expect(stdout).toContain('1 passed, 1 failed, 1 skipped');
});

test('each of several banks has its own pool and money, and a figure can be expected within a range', async () => {
  const { stdout } = await runInOurs(
    saved(`name: Two banks
banks: [first, second]
assets: { bond: {} }
steps:
  - { send: mobilise, for: second, id: IN, with: { isin: $bond, quantity: 1000 } }
  - { send: marginal-lending, for: second, with: { amount: 600 } }
  - expect: { pool: { counterparty: $first, collateral: 0 }, replies: { IN: [accepted, matched, settled] } }
  - for: second
    expect: { pool: { counterparty: $second, free: { atLeast: 400, atMost: 400 } }, cash: { balance: 1000000600 }, netCash: 1000000000 }
  - { for: second, expect: { pool: { credit: { atMost: 599.99 } } } }`),
  );
  expect(stdout).toMatch(/trial.yaml:10\s+pool.credit\s+expected: {"atMost":"599.99"}\s+actual: +600.00/);
});

test('each slip is named with its line', async () => {
  const slips = [
    ['steps: [', 'trial.yaml:2\n      It is not YAML'],
    ['steps:\n  - wait: 5', 'trial.yaml:3\n      A step is one of: send, feed'],
    [
      'steps:\n  - clock: $start\n  - expect:\n      pol: {}',
      'trial.yaml:5\n      expect: Unrecognized key: "pol"',
    ],
    ['steps:\n  - send: mobilise\n    with: { isin: $bnd, quantity: 1 }', 'There is no variable $bnd'],
    ['steps:\n  - { clock: $start, for: other }', 'There is no other under "banks"'],
    ['banks: [pool]\nsteps:\n  - clock: $start', 'A bank cannot be called pool'],
    ['steps:\n  - send: marginal-lending\n    with: { amount: 1e3 }', 'amount: must be a decimal'],
    [
      'steps:\n  - { send: marginal-lending, with: { amount: 0, pool: $contingencyPool }, reply: rejected C003 }',
      'actual:   camt.998 rejected C003 C004',
    ],
    [
      'steps:\n  - { receive: sese.023, within: 0.2 }',
      'within 0.2 s\n        expected: sese.023\n        actual:   (none)',
    ],
    [
      'steps:\n  - connector: {}\n  - receive: sese.023',
      "The connector has exited with 3\n      The connector's output:\n      Out of order",
    ],
  ];
  const { code, stdout } = await runInOurs(
    ...slips.map(([yaml]) => saved(`name: Slip\n${yaml}`)),
    'no-such.yaml',
    '--connector',
    'echo Out of order; exit 3',
  );
  for (const [, words] of slips) expect(stdout).toContain(words);
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(/no-such.yaml\s+It cannot be read.*0 passed, 11 failed/s),
  ]);
});

test('a connector that exits with an error after the last step fails its scenario', async () => {
  const { code, stdout } = await runInOurs(
    saved('name: Late\nsteps:\n  - connector: {}'),
    '--connector',
    'sleep 1; echo Books differ; exit 4',
  );
  expect([code, stdout]).toEqual([1, expect.stringMatching(/exited with 4.*Books differ/s)]);
});

test("an admi.007 for the connector's message fails the scenario at once, with its cause", async () => {
  const post = `fetch(process.env.ECMS_URL + '/a2a/messages', { method: 'POST', body: '<a/>', headers: { authorization: 'Bearer ' + process.env.ECMS_TOKEN } })`;
  const scenario = saved('name: Broken\nsteps:\n  - connector: {}\n  - { receive: sese.023, within: 600 }');
  const { stdout } = await runInOurs(scenario, '--connector', `"${process.execPath}" -e "${post}"`);
  expect(stdout).toMatch(/Your message got an admi.007.*M005/s);
});

test('the shipped connector, and scenarios of instructions, claims and elections, pass under the strict profile', async () => {
  const names = ['mobilisation', 'cancellation', 'claims', 'own-template', 'election-terms'];
  const { stdout } = await runInOurs(
    '--strict',
    examplePath('connector/survives-an-outage.yaml'),
    ...names.map((name) => examplePath(`scenarios/${name}.yaml`)),
    '--connector',
    `"${process.execPath}" "${examplePath('connector/connector.mjs')}"`,
  );
  expect(stdout).toContain('6 passed');
});

test("a variable stays text in a template of one's own", async () => {
  const yaml = example('scenarios/own-template.yaml')
    .replaceAll('OWN-1', 'R&D-1')
    .replace('templates/', `${examplePath('scenarios/templates')}/`);
  expect((await runInOurs(saved(yaml))).stdout).toContain('1 passed');
});
