import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { writeFile } from '../../messages/gateway/envelope';
import { differencesIn, expectBooksToAgree } from '../support/books-check';
import { ecms, useProcesses } from '../support/command';
import { eventually } from '../support/eventually';
import { holdLocks, waitersFor } from '../support/locks';
import { gist } from '../support/messages';
import { useSystem } from '../support/system';

const processes = useProcesses();

const [receiver, pushHosts] = [createServer((_, response) => response.end()), []];
beforeAll(async () => {
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  pushHosts.push(`127.0.0.1:${receiver.address().port}`);
});
afterAll(() => receiver.close());
const system = useSystem({ pushHosts });

const DAYS = ['2022-12-29', '2022-12-30', '2023-01-02'];
let folder, bank, silent, first, inAFile, sentOnFirstDay, seal;

const prune = (...options) =>
  ecms(['prune', folder, '--before', DAYS[2], ...options], { DATABASE_URL: system.databaseUrl });
const movedFiles = async () =>
  (await system.operator.get('/day-files?limit=1000')).items.filter(({ movedAt }) => movedAt);
const poll = (user, query) => user.request('GET', `/a2a/messages?${query}`);

/** Past the triggers, as only the database's owner can. */
const tamper = (statement) =>
  system.sql(`DO $$ BEGIN SET LOCAL session_replication_role = replica; ${statement}; END $$`);

// Three days end. One bank collects its messages, and has an instruction open. The other never asks for its own.
beforeAll(async () => {
  folder = processes.folder();
  [bank, silent] = [await system.newBank(), await system.newBank()];
  first = bank.mobilisation({ reference: 'FIRST' });
  await bank.settle(first);
  inAFile = writeFile('FILE', '2022-12-29T07:00:00Z', [
    bank.mobilisation({ reference: 'OPEN', date: '2023-01-04' }),
  ]);
  await bank.send(inAFile);
  await silent.send(silent.mobilisation());
  await system.rest();
  sentOnFirstDay = await bank.messages();
  for (let day = 0; day < DAYS.length; day++) await system.nextDay();
  await bank.messages(`after=${(await bank.messages()).length}`);
  seal = (await system.operator.get(`/day-files?fileSet=archive&date=${DAYS[2]}&search=manifest`)).items[0]
    .sha256;
});

test('it needs one stated time', async () => {
  const env = { DATABASE_URL: system.databaseUrl };
  expect((await ecms(['prune', folder], env)).stderr).toContain('either --older-than or --before');
  expect((await ecms(['prune', folder, '--before', '2022-02-30'], env)).stderr).toContain('needs a date');
  expect((await ecms(['prune', folder, '--before', '2032-12-30'], env)).stderr).toContain('business date');
  expect([readdirSync(folder), await movedFiles()]).toEqual([[], []]);
});

test('nothing goes without a proven copy', async () => {
  const day = join(folder, 'archive', DAYS[0]);
  mkdirSync(day, { recursive: true });
  writeFileSync(join(day, 'sent-0001.jsonl'), 'of another installation');
  expect(await prune()).toMatchObject({ code: 1, stderr: expect.stringContaining('has other content') });
  expect(readFileSync(join(day, 'sent-0001.jsonl'), 'utf8')).toBe('of another installation');
  rmSync(join(day, 'sent-0001.jsonl'));

  const change = (to) => tamper(`UPDATE day_file SET content = ${to} WHERE name = 'sent-0001.jsonl'`);
  await change("'x' || content");
  expect(await prune()).toMatchObject({ code: 1, stderr: expect.stringContaining('does not have its hash') });
  expect(readdirSync(day).filter((name) => name.startsWith('sent'))).toEqual([]);
  await change('substring(content FROM 2)');
  expect(await movedFiles()).toEqual([]);
});

test('a run that is killed is finished by the next, and only one runs at a time', async () => {
  const blocker = await holdLocks(system.databaseUrl, 'LOCK TABLE outbound_message IN SHARE MODE');
  try {
    const run = processes.start(['prune', folder, '--before', DAYS[2]], {
      env: { DATABASE_URL: system.databaseUrl },
    });
    await eventually(async () =>
      expect(await waitersFor(system.databaseUrl, 'outbound_message')).toHaveLength(1),
    );
    expect((await prune()).stderr).toContain('Another "ecms prune" is running');
    await run.stop('SIGKILL');
  } finally {
    await blocker.end();
  }
  await expectBooksToAgree(system.databaseUrl);
  expect((await poll(bank, 'after=0')).status).toBe(200);
  await eventually(async () => expect(await prune()).toMatchObject({ code: 0, stderr: '' }));
  expect((await prune()).stdout).toMatch(/^Moved 0 files .* pruned 0 messages/);
  await expectBooksToAgree(system.databaseUrl);
});

test('the list, a download and the audit trail say what was moved out, and when', async () => {
  const moved = await movedFiles();
  expect(new Set(moved.map(({ businessDate }) => businessDate))).toEqual(new Set(DAYS.slice(0, 2)));
  expect(moved[0]).toMatchObject({ movedAt: '2023-01-03T08:00:00+01:00', movedTo: folder });
  expect(await system.operator.request('GET', moved[0].path)).toMatchObject({
    status: 410,
    body: { detail: expect.stringContaining(`was moved out on 2023-01-03, to ${folder}`) },
  });
  expect((await system.operator.get('/audit-trail?action=archive.moved-out')).items).toMatchObject([
    { subject: DAYS[1], details: { folder } },
    { subject: DAYS[0], details: { folder } },
  ]);
  await expect(system.sql('DELETE FROM audit_event')).rejects.toThrow('append-only');
});

test('the chain is verified with the folder, and without it', async () => {
  const download = (to) =>
    ecms(['download', 'archive', to, '--url', system.url, '--token', system.operator.token]);
  const [whole, without] = [join(folder, 'archive'), processes.folder()];
  expect((await download(without)).stdout).toContain('--moved-before 2022-12-31');
  expect((await ecms(['verify', without, '--seal', seal])).code).toBe(1);
  expect((await ecms(['verify', without, '--seal', seal, '--moved-before', '2022-12-31'])).code).toBe(0);
  expect((await download(whole)).stdout).not.toContain('moved out');
  expect((await ecms(['verify', whole, '--seal', seal])).stdout).toContain('All 3 days are intact.');

  const move = (from, to) =>
    tamper(
      `UPDATE day_file SET name = '${to}' WHERE (business_date, file_set, name) = ('${DAYS[1]}', 'archive', '${from}')`,
    );
  await move('manifest.json', 'lost');
  expect(await differencesIn(system.databaseUrl)).toEqual([
    expect.stringContaining(`seal before that of ${DAYS[2]}/archive`),
    expect.stringContaining(`seal of ${DAYS[1]}/archive`),
  ]);
  await move('lost', 'manifest.json');
});

test('a bank that asks for what is gone is told so, and where to go on', async () => {
  const archived = DAYS.slice(0, 2)
    .flatMap((day) =>
      readFileSync(join(folder, 'archive', day, 'sent-0001.jsonl'), 'utf8')
        .trim()
        .split('\n'),
    )
    .map((line) => JSON.parse(line))
    .filter(({ recipient }) => recipient === bank.bic);
  expect(archived.slice(0, sentOnFirstDay.length).map(({ xml }) => xml)).toEqual(
    sentOnFirstDay.map(({ xml }) => xml),
  );
  const gone = { status: 410, body: { resumeAfter: archived.length, movedAt: '2023-01-03T08:00:00+01:00' } };
  for (const query of ['after=0', `after=${archived.length - 1}`, 'inReplyTo=FIRST'])
    expect(await poll(bank, query)).toMatchObject(gone);
  expect(await bank.request('PUT', '/a2a/push', { url: `http://${pushHosts[0]}/`, after: 0 })).toMatchObject(
    gone,
  );
  expect((await bank.messages(`after=${archived.length}`))[0].sequence).toBe(archived.length + 1);
});

test('what a bank has never collected stays, unless the operator says otherwise', async () => {
  expect((await silent.messages())[0].sequence).toBe(1);
  expect((await prune('--uncollected')).code).toBe(0);
  expect((await poll(silent, 'after=0')).status).toBe(410);
});

test('a message that is moved out still has no second effect, and its id stays taken', async () => {
  const { id } = await bank.instruction('FIRST');
  expect((await bank.get(`/instructions/${id}/messages`)).messages[0].xml).toMatch(
    /^<!-- Moved out on 2023-01-03: archive\/2022-12-29\/received-0001.jsonl, line \d+ -->$/,
  );
  for (const again of [first, inAFile])
    expect((await bank.post(again)).body.messages).toMatchObject([{ status: 'repeated' }]);
  expect((await bank.post(first.replace('1000000', '2000000'))).status).toBe(409);

  const files = join(folder, 'received-files', DAYS[0]);
  const own = readdirSync(files).filter((name) => name.startsWith(bank.bic));
  expect(own.map((name) => readFileSync(join(files, name), 'utf8'))).toEqual([inAFile]);
  expect(existsSync(join(folder, 'data-feed', DAYS[2]))).toBe(false);
});

test('an open instruction keeps its history and settles, and then that goes too', async () => {
  const actionsOf = async (reference) =>
    (await bank.get(`/instructions/${(await bank.instruction(reference)).id}`)).timeline.map(
      ({ action }) => action,
    );
  expect(await actionsOf('FIRST')).toEqual([]);
  expect(await actionsOf('OPEN')).toContain('instruction.received');
  const after = (await system.sentTo(bank.bic)).length;
  await system.nextDay();
  expect((await bank.messages(`after=${after}&inReplyTo=OPEN`)).map(gist)).toContain('sese.025');
  expect((await prune()).code).toBe(0);
  expect(await actionsOf('OPEN')).not.toContain('instruction.received');
});
