import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { KNOWN_TYPES } from '../../messages/gateway/profiles';
import { ecms, useProcesses } from '../support/command';
import { expectValidIso } from '../support/iso-check';
import { instruction } from '../support/messages';
import { example, examplePath } from '../support/shared';

const processes = useProcesses();
const EXAMPLES = readdirSync(examplePath('messages')).map((name) => `messages/${name}`);

test('every example is valid, for us and for ISO, and every message family has one', async () => {
  const { code, stdout } = await ecms(['validate', ...EXAMPLES.map(examplePath)]);
  expect([code, stdout.match(/: valid$/gm).length]).toEqual([0, EXAMPLES.length]);
  for (const name of EXAMPLES) expectValidIso(example(name));

  const all = EXAMPLES.map(example).join('');
  expect(KNOWN_TYPES.filter((type) => !all.includes(`xsd:${type.slice(0, 8)}`))).toEqual([]);
});

test('a fault has its line, path and cause, and the other files are still checked', async () => {
  const faulty = join(processes.folder(), 'faulty.xml');
  writeFileSync(faulty, instruction({ movement: 'TAKE' }));
  const { code, stdout } = await ecms(['validate', faulty, 'missing.xml', examplePath(EXAMPLES[0])]);
  expect([code, ...stdout.trim().split('\n')]).toEqual([
    1,
    expect.stringMatching(
      /faulty.xml: M007 line 11, \/Document\/SctiesSttlmTxInstr\/SttlmTpAndAddtlParams\/SctiesMvmntTp: .*'TAKE'/,
    ),
    expect.stringContaining('missing.xml cannot be read'),
    expect.stringContaining(': valid'),
  ]);
});
