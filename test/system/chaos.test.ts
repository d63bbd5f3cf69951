import { spawnSync } from 'node:child_process';
import { ROOT } from '../support/command';

const chaos = (flags) =>
  spawnSync(process.execPath, ['dist/test/chaos/main.js', ...flags.split(' ')], {
    cwd: ROOT,
    encoding: 'utf8',
  });

test('a short run, in which each part is killed once, loses and doubles nothing', () => {
  const { status, stdout, stderr } = chaos('--seed 1');
  expect(`${stderr}${stdout}exit ${status}`).toMatch(/messages answered 202 +300,.*\nkills +7:[^]*\nexit 0$/);
});

test("it notices when the inbox's idempotency key is taken away", () => {
  const { status, stdout } = chaos('--seed 1 --instructions 60 --days 1 --kills 0 --plant no-inbox-key');
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/BROKEN +Each message has one effect.*\n.* is stored 2 times/),
  ]);
});
