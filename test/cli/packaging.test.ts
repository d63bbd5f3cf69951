import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { ecms, ROOT } from '../support/command';
import { freshInfrastructure, sql } from '../support/servers';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');

// npm ignores both a lock file and a shrinkwrap in a tarball. It does reuse our exact versions for pg's own ranges.
test("an install from a tarball gets the versions that are tested, also of pg's parts", () => {
  const { dependencies, optionalDependencies } = JSON.parse(read('package.json'));
  const { packages } = JSON.parse(read('package-lock.json'));
  const pinned = { ...dependencies, ...optionalDependencies };
  const partsOfPg = Object.entries(packages['node_modules/pg'].dependencies)
    .filter(([, range]) => !/^\d/.test(range))
    .map(([name]) => name);
  const locked = [...Object.keys(pinned), ...partsOfPg].map((name) => [
    name,
    packages[`node_modules/${name}`].version,
  ]);
  expect(pinned).toEqual(Object.fromEntries(locked));
});

test('the settings in compose.yaml reach PostgreSQL with a password that has /, # and %', async () => {
  const password = 'a/b#c%d@e:f?%41 g';
  const { databaseUrl } = await freshInfrastructure();
  const { host, pathname } = new URL(databaseUrl);
  const name = pathname.slice(1);
  await sql(databaseUrl, `CREATE ROLE ${name} LOGIN PASSWORD '${password}'`);
  await sql(databaseUrl, `ALTER DATABASE ${name} OWNER TO ${name}`);

  const { environment } = parse(read('compose.yaml'), { merge: true }).services.migrate;
  const settingsWith = (given) =>
    Object.fromEntries(
      Object.entries(environment).map(([variable, value]) => [
        variable,
        value
          .replace('//ecms', `//${name}`)
          .replace('@postgres/ecms', `@${host}/${name}`)
          .replace(/\$\{(\w+):[?-]\}/g, (_, used) => (used === 'POSTGRES_PASSWORD' ? given : '')),
      ]),
    );
  expect((await ecms(['migrate'], settingsWith('wrong'))).stderr).toContain('password authentication failed');
  expect(await ecms(['migrate'], settingsWith(password))).toMatchObject({ code: 0, stderr: '' });
});
