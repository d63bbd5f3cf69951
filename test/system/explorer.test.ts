import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Breach } from '../explorer/properties/breach';
import { Script } from '../explorer/script';
import { search } from '../explorer/search';
import type { Story } from '../explorer/stories';
import { readScenario } from '../../scenarios/read';
import { ROOT, useProcesses } from '../support/command';

const processes = useProcesses();

/** Judges a story by its turns alone, which is all that the search can tell of it. */
const judging = (isBroken: (story: Story) => boolean) => (story: Story) =>
  Promise.resolve({ played: story, breach: isBroken(story) ? new Breach('cover', 'On purpose') : undefined });

test('three stories hold, and things happen in them', () => {
  const flags = [
    '--seed',
    '7',
    '--stories',
    '3',
    '--jobs',
    '3',
    '--shrink',
    '0',
    '--out',
    processes.folder(),
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, ['dist/test/explorer/main.js', ...flags], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(`${stderr}${stdout}exit ${status}`).toMatch(/3 stories from seed 7 in \d+ s, all hold\nexit 0$/);
  for (const count of [
    'payments rejected',
    'releases of value',
    "counts of a bank's money",
    'sightings of something overdue',
  ])
    expect(stdout).toMatch(new RegExp(`\\d+ ${count}`));
});

test('a seed always gives the same story, and the next seed another', async () => {
  const storyOf = async (seed: number) =>
    (
      await search(
        seed,
        judging(() => false),
        0,
      )
    ).first.played;
  expect(await storyOf(7)).toEqual(await storyOf(7));
  expect(await storyOf(7)).not.toEqual(await storyOf(8));
});

test('a failing story shrinks to the turns that it needs, unless there is no time for that', async () => {
  const { first } = await search(
    7,
    judging(() => false),
    0,
  );
  const needed = [first.played[0], first.played[12], first.played[30]];
  const tell = judging((story) =>
    needed.every((turn) => story.some((each) => JSON.stringify(each) === JSON.stringify(turn))),
  );

  expect((await search(7, tell, 60)).shortest.played).toEqual(needed);
  expect((await search(7, tell, 0)).shortest.played).toEqual(first.played);
});

test('the steps of a story read back as a scenario, with one move of the clock for many', () => {
  const script = new Script(['anna', 'bert']);
  script.add({ send: 'mobilise', with: { isin: '$bond', quantity: '1000' }, for: 'bert' });
  script.add({ clock: '$start 16:30' });
  script.add({ clock: '$start 16:55' });
  script.add({ expect: { netCash: { atMost: '1000000000.10' } }, for: 'anna' });
  const file = join(processes.folder(), 'story.yaml');
  writeFileSync(file, script.toYaml('A story', 'Why: it fails'));

  const { banks, steps } = readScenario(file);
  expect([banks, steps.map(({ given }) => given)]).toEqual([
    ['anna', 'bert'],
    [
      { send: 'mobilise', with: { isin: '$bond', quantity: '1000' }, for: 'bert' },
      { clock: '$start 16:55' },
      { expect: { netCash: { atMost: '1000000000.10' } } },
    ],
  ]);
});
