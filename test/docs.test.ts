import { execFileSync } from 'node:child_process';
import { ROOT } from './support/command';

test('the generated pages say what the code says (npm run docs rewrites them)', () => {
  expect(
    execFileSync(process.execPath, ['scripts/write-docs.mjs', '--check'], { cwd: ROOT, encoding: 'utf8' }),
  ).toBe('');
});
