// What a user's CI waits for, once the package is installed.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PACKAGE_ROOT } from '../../messages/package-root';
import { FIRST_DAY } from './eurosystem';
import { figure, type Figure } from './figure';
import { inSandbox } from './sandbox';
import { progress, secondsOf } from './timing';

const FILES = ['cancellation', 'claims', 'closures', 'billing', 'swap-several'].map((name) =>
  join(PACKAGE_ROOT, 'examples', 'scenarios', `${name}.yaml`),
);

const play = (...args: string[]): Promise<number> =>
  secondsOf(() =>
    promisify(execFile)(process.execPath, [require.resolve('../../cli/main'), 'scenario', 'run', ...args]),
  );

export async function measureScenarios(): Promise<Figure[]> {
  progress('Scenarios');
  const began = performance.now();
  const firstStart = await inSandbox(FIRST_DAY, () => Promise.resolve((performance.now() - began) / 1000));
  const [one, all, sideBySide] = [
    await play(...FILES.slice(0, 1)),
    await play(...FILES),
    await play('--jobs', '2', ...FILES),
  ];
  return [
    figure('The first start of a sandbox', firstStart, 's', null),
    figure('A first scenario, with starting and stopping', one, 's', null),
    figure('Each further scenario', (all - one) / (FILES.length - 1), 's', null),
    figure('Five scenarios two at a time, against one at a time', sideBySide, 's', all),
  ];
}
