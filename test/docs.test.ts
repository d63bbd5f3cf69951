import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './support/command';

test('the generated pages say what the code says (npm run docs rewrites them)', () => {
  expect(
    execFileSync(process.execPath, ['scripts/write-docs.mjs', '--check'], { cwd: ROOT, encoding: 'utf8' }),
  ).toBe('');
});

const pages = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  'examples/README.md',
  ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));
const linksOf = (page) =>
  [...readFileSync(join(ROOT, page), 'utf8').matchAll(/\[([^\]]+)\]\(([^)#]*)(?:#([^)]+))?\)/g)].map(
    ([, words, path, anchor]) => ({
      words,
      anchor,
      file: join(ROOT, path ? join(dirname(page), path) : page),
    }),
  );

test('each link leads to a file and a heading that exist', () => {
  const anchorsOf = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  expect(
    pages
      .flatMap(linksOf)
      .filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor))),
  ).toEqual([]);
});

test('each promise names a test that exists', () => {
  const promises = linksOf('docs/promises.md').filter(({ file }) => file.endsWith('.test.ts'));
  expect(promises.length).toBeGreaterThan(20);
  expect(promises.filter(({ file, words }) => !readFileSync(file, 'utf8').includes(words))).toEqual([]);
});
