import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { checkOffline } from '../../messages/gateway/check';
import { parseXml } from '../../messages/xml/parse';
import { validateAgainst, xmlValidator } from '../../messages/xml/schema';
import { ecms, useProcesses } from '../support/command';
import { instruction } from '../support/messages';
import { example, examplePath, hasShared, sharedPath } from '../support/shared';
import { mutationsOf } from './message-samples';

const processes = useProcesses();
const EFFORT = Number(process.env.MUTATIONS ?? 1);
const EXAMPLES = readdirSync(examplePath('messages')).map((name) => example(`messages/${name}`));

const usual = xmlValidator('');
const hasBoth = usual.name === 'libxmljs2';
if (!hasBoth) console.warn(`${usual.reason}: the validators are not compared.`);

const setting = process.env.ECMS_XML_VALIDATOR ?? '';
afterEach(() => (process.env.ECMS_XML_VALIDATOR = setting));

/** The words differ between versions of libxml, and so does the number of complaints about one value. */
const placesOf = (faults) => [
  ...new Set(faults.map(({ rule, line, path }) => `${rule.code} ${line} ${path}`)),
];

(hasBoth ? test : test.skip)('both validators give the same verdicts and lines', () => {
  const mutants = EXAMPLES.flatMap((xml) => fc.sample(mutationsOf(xml), { seed: 1, numRuns: 8 * EFFORT }));
  const [native, wasm] = ['libxmljs2', 'libxml2-wasm'].map((name) => {
    process.env.ECMS_XML_VALIDATOR = name;
    return [...EXAMPLES, ...mutants].map((xml) => placesOf(checkOffline(Buffer.from(xml), {})));
  });
  expect(wasm).toEqual(native);
  expect(wasm.slice(0, EXAMPLES.length).flat()).toEqual([]);
  expect(wasm.filter((places) => places.length > 0).length).toBeGreaterThan(mutants.length / 4);
});

/** A list of numbers with one opaque element, whose type is in an included file. */
function listSchema(
  included = '<xs:simpleType name="N"><xs:restriction base="xs:integer"/></xs:simpleType>',
) {
  const folder = join(processes.folder(), 'our 100% Schemata für #1');
  const schema = (content) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${content}</xs:schema>`;
  mkdirSync(join(folder, 'parts'), { recursive: true });
  writeFileSync(join(folder, 'parts/types.xsd'), schema(included));
  writeFileSync(
    join(folder, 'list.xsd'),
    schema(`<xs:include schemaLocation="parts/types.xsd"/>
      <xs:element name="List"><xs:complexType><xs:sequence>
        <xs:element name="N" type="N" minOccurs="0" maxOccurs="unbounded"/>
        <xs:element name="Any" minOccurs="0"/>
      </xs:sequence></xs:complexType></xs:element>`),
  );
  return join(folder, 'list.xsd');
}

const faultyLines = (schema, items) =>
  validateAgainst(schema, parseXml(Buffer.from(['<List>', ...items, '</List>'].join('\n')))).map(
    ({ line }) => line,
  );

describe.each(hasBoth ? ['libxmljs2', 'libxml2-wasm'] : ['libxml2-wasm'])('%s', (name) => {
  beforeEach(() => (process.env.ECMS_XML_VALIDATOR = name));

  test('names the line, the path and the value', () => {
    expect(checkOffline(Buffer.from(instruction({ movement: 'TAKE' })), {})).toMatchObject([
      {
        line: 11,
        path: expect.stringMatching(/\/SctiesMvmntTp$/),
        cause: expect.stringMatching(/^The value 'TAKE'/),
      },
    ]);
  });

  test("follows the includes of a user's schema, whatever its folder is called", () => {
    expect(faultyLines(listSchema(), ['<N>1</N>', '<N>one</N>'])).toEqual([3]);
  });

  (hasShared ? test : test.skip)("applies ISO's schemas as well, if it is given them", () => {
    const xml = instruction().replace('<TradDtls>', '$&<TradId></TradId>');
    const faultsWith = (extraSchemaFolder) => checkOffline(Buffer.from(xml), { extraSchemaFolder });
    expect(faultsWith(undefined)).toEqual([]);
    expect(faultsWith(sharedPath('iso20022/xsd'))).toMatchObject([
      { path: expect.stringMatching(/TradId$/) },
    ]);
  });

  test('passes nothing by a faulty schema, and goes on afterwards', () => {
    expect(() => faultyLines(listSchema(''), [])).toThrow('Invalid XSD schema');
    expect(faultyLines(listSchema(), [])).toEqual([]);
  });

  test('counts lines beyond 65,535', () => {
    const items = [...Array(70_000).fill('<N>1</N>'), '<N>x</N>', '<N>1</N>', '<N>y</N>'];
    expect(faultyLines(listSchema(), items)).toEqual([70_002, 70_004]);
  });

  test('reports the first 20 of very many faults', () => {
    const first = Array.from({ length: 20 }, (_, index) => index + 2);
    expect(faultyLines(listSchema(), Array(20_000).fill('<N>x</N>'))).toEqual(first);
  });

  test('accepts odd namespaces and deep nesting where anything is allowed', () => {
    const odd = `<a xmlns="not a URI"/><xml:b/>${'<c>'.repeat(98)}${'</c>'.repeat(98)}`;
    expect(faultyLines(listSchema(), [`<Any>${odd}</Any>`])).toEqual([]);
  });
});

describe('the choice', () => {
  const [message] = readdirSync(examplePath('messages')).map((name) => examplePath(`messages/${name}`));

  test('an unknown validator is refused at the start', async () => {
    expect(await ecms(['validate', message], { ECMS_XML_VALIDATOR: 'xerces' })).toMatchObject({
      code: 1,
      stderr: 'ecms: ECMS_XML_VALIDATOR is xerces. Use libxmljs2 or libxml2-wasm.\n',
    });
  });

  // With this flag, Node refuses every native module, as it does one that was compiled for another version.
  const NO_NATIVE = { NODE_OPTIONS: '--no-addons' };

  test('libxml2-wasm takes over where libxmljs2 does not load', async () => {
    expect(await ecms(['validate', message], NO_NATIVE)).toEqual({
      code: 0,
      stdout: `${message}: valid\n`,
      stderr: '',
    });
  });

  test('it does not take over when libxmljs2 was asked for', async () => {
    expect(
      await ecms(['validate', message], { ...NO_NATIVE, ECMS_XML_VALIDATOR: 'libxmljs2' }),
    ).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^ecms: ECMS_XML_VALIDATOR is libxmljs2, but libxmljs2 .*Unset it/),
    });
  });
});
