import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { FaultyMessage } from '../../messages/fault';
import { openEnvelope } from '../../messages/gateway/envelope';
import { contentHash, validateMessage, validatePart } from '../../messages/gateway/message';
import { readConfirmation } from '../../messages/securities/confirmation';
import { readInstruction } from '../../messages/securities/instruction';
import { parseXml } from '../../messages/xml/parse';
import { instruction } from '../support/messages';
import { describeWithShared, shared, sharedPath } from '../support/shared';

const ISO = 'urn:iso:std:iso:20022:tech:xsd:';
const PLAIN = instruction({ reference: 'Müller-1' });
const PARTS = PLAIN.replace(/<\/?RequestPayload[^>]*>/g, '');

const open = (xml, options) => validateMessage(openEnvelope(parseXml(Buffer.from(xml))).parts, options);
const meaning = (xml) => {
  const { header, document } = open(xml);
  return { header, hash: contentHash(document), request: readInstruction(document) };
};
const requestWith = (terms) => meaning(instruction(terms)).request;
const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${PLAIN}`;

function withPrefixes() {
  const [header, document] = PARTS.replace(/ xmlns="[^"]*"/g, '').split(/(?=<Document)/);
  const prefixed = (xml, prefix) => xml.replace(/<(\/?)/g, `<$1${prefix}:`);
  return `<Env xmlns:h="${ISO}head.001.001.01" xmlns:s="${ISO}sese.023.001.09">${prefixed(header, 'h')}${prefixed(document, 's')}</Env>`;
}

test.each([
  ['prefixes declared only on the envelope', withPrefixes()],
  [
    'a default namespace declared only on the envelope',
    `<Env xmlns="${ISO}sese.023.001.09">${PARTS.replace(/<Document[^>]*>/, '<Document>')}</Env>`,
  ],
  ['BizData', `<BizData>${PARTS}</BizData>`],
  ['DataPDU', `<DataPDU xmlns="urn:swift:saa:xsd:saa.2.0"><Header/><Body>${PARTS}</Body></DataPDU>`],
  [
    'comments, CDATA and CRLF',
    PLAIN.replace('<TxId>Müller-1', '<!-- x --><TxId><![CDATA[Müller]]>-1').replaceAll('\n', '\r\n'),
  ],
  [
    'a schema location',
    PLAIN.replace(
      '<Document',
      '<Document xmlns:x="http://www.w3.org/2001/XMLSchema-instance" x:schemaLocation="a b"',
    ),
  ],
  ['DOCTYPE in a comment and an instruction', `<!-- <!DOCTYPE a> --><?note <!DOCTYPE a>?>${PLAIN}`],
  ['DOCTYPE in CDATA', `<Env><Note><![CDATA[<!DOCTYPE html>]]></Note>${PARTS}</Env>`],
  ['a blank line above the declaration', `\n${declaring('UTF-8')}`],
  ['a byte order mark', `\ufeff${declaring('UTF-8')}`],
  ['UTF-16, little-endian', Buffer.from(`\ufeff${declaring('UTF-16')}`, 'utf16le')],
  ['UTF-16, big-endian, without a mark', Buffer.from(declaring('UTF-16BE'), 'utf16le').swap16()],
  ['declared ISO-8859-1', Buffer.from(declaring('ISO-8859-1'), 'latin1')],
  ['space around dates', PLAIN.replace(/<(Dt|CreDt)>(\d[^<]+)/g, '<$1>\n  $2\n')],
  ['a BIC8', PLAIN.replace('NOVADEF0XXX', 'NOVADEF0').replace('TRGTXECMXXX', 'TRGTXECM')],
  ['head.001.001.02', PLAIN.replace('head.001.001.01', 'head.001.001.02')],
])('%s: the same as the plain message', (_form, xml) => {
  expect(meaning(xml)).toEqual(meaning(PLAIN));
});

test('the outer Document decides when another sits in SplmtryData', () => {
  const inner = instruction({ quantity: '5', movement: 'DELI' }).match(/<Document.*<\/Document>/s)[0];
  const xml = PLAIN.replace(
    '</SctiesSttlmTxInstr>',
    `<SplmtryData><Envlp>${inner}</Envlp></SplmtryData></SctiesSttlmTxInstr>`,
  );
  expect(meaning(xml).request).toEqual(meaning(PLAIN).request);
});

test('a header time with an offset is accepted', () => {
  expect(open(PLAIN.replace('07:00:00Z', '08:00:00+01:00')).header.createdAt).toBe(
    '2022-12-29T08:00:00+01:00',
  );
});

test.each([
  ['2022-12-28T23:30:00Z', '2022-12-29'],
  ['2022-12-29T23:30:00Z', '2022-12-30'],
  ['2023-06-28T22:30:00.1234567Z', '2023-06-29'],
  ['2022-12-29T02:00:00+09:00', '2022-12-28'],
  ['2022-12-29T23:59:59', '2022-12-29'],
  ['2022-12-29+14:00', '2022-12-29'],
  ['2022-12-29-11:00', '2022-12-29'],
  ['2022-12-29Z', '2022-12-29'],
])('the settlement date %s is the day %s', (date, day) => {
  expect(requestWith({ date }).settlementDate).toBe(day);
});

test('a year of five digits is a technical fault', () => {
  expect(() => requestWith({ date: '12022-12-29' })).toThrow('is not a date');
});

test.each([
  ['000010000000', '10000000'],
  ['+1000.50', '1000.5'],
  ['536.30', '536.3'],
  [`1000000.${'0'.repeat(24)}`, '1000000'],
  [' 7. ', '7'],
  ['999999999999999999', '999999999999999999'],
  ['1234567890123456.78', '1234567890123456.78'],
])('the amount "%s" is exactly %s', (quantity, exact) => {
  expect(requestWith({ quantity }).quantity.toFixed()).toBe(exact);
});

test.each([
  ['Latin-1 declared as UTF-8', Buffer.from(declaring('UTF-8'), 'latin1'), /M002.*not valid UTF-8/],
  ['UTF-8 declared as ISO-8859-1', declaring('ISO-8859-1'), /M002.*ISO-8859-1, but the bytes are UTF-8/],
  ['UTF-8 declared as UTF-16', declaring('UTF-16'), /M002.*UTF-16, but the bytes are not/],
  [
    'UTF-16 declared as UTF-8',
    Buffer.from(`\ufeff${declaring('UTF-8')}`, 'utf16le'),
    /M002.*UTF-8, but the bytes are UTF-16/,
  ],
  ['an unknown encoding', declaring('KLINGON'), /M002.*KLINGON is not known/],
  ['a DOCTYPE in UTF-16', Buffer.from(`\ufeff<!DOCTYPE a>${PLAIN}`, 'utf16le'), /M003.*DOCTYPE/],
  ['a DOCTYPE between comments', `<!-- <![CDATA[ -->\n<!DOCTYPE a><!-- ]]> -->${PLAIN}`, /M003 line 2/],
  [
    'a DOCTYPE after a comment that an instruction only seems to open',
    `<?a <!-- ?><!DOCTYPE a><!-- -->${PLAIN}`,
    /M003/,
  ],
  ['deep nesting', '<a>'.repeat(5000), /M004.*nesting/],
  [
    'a long namespace on many elements',
    `<a xmlns:p="${'u'.repeat(6000)}">${'<p:a/>'.repeat(100_000)}</a>`,
    /M004.*namespaces/,
  ],
  ['a Document alone', PARTS.split(/(?=<Document)/)[1], /M005.*no AppHdr/],
  ['two messages without a file', `<Env>${PARTS}${PARTS}</Env>`, /M005.*head\.002/],
  [
    'an unsupported release',
    instruction({ type: 'sese.023.001.05' }),
    /M006.*use sese.023.001.09 or sese.023.001.11/,
  ],
  [
    'a header without a sender BIC',
    PLAIN.replace('<BICFI>NOVADEF0XXX</BICFI>', '<Nm>Nova</Nm>'),
    /M009.*Fr\/FIId\/FinInstnId\/BICFI/,
  ],
  ['six decimals', instruction({ quantity: '1.000001' }), /M007.*FaceAmt.*fractional digits/],
  [
    'an element that ISO does not have',
    PLAIN.replace('<TradDtls>', '<Extra/><TradDtls>'),
    /M007 line 12.*Extra.*not expected/,
  ],
])('%s is refused with its cause', (_form, xml, cause) => {
  expect(() => open(xml)).toThrow(cause);
});

test('a fault has the line and path that the sender wrote, in any layout', () => {
  const faulty = PLAIN.replace('DE000TEST001', 'nonsense');
  const place = '/Document/SctiesSttlmTxInstr/FinInstrmId/ISIN';
  expect(() => open(faulty)).toThrow(`M007 line 13, ${place}: The value 'nonsense'`);
  expect(() => open(faulty.replaceAll('\n', ''))).toThrow(`M007 line 1, ${place}`);
});

test('a damaged message is read, or refused as faulty, and never fails otherwise', () => {
  const splice = fc.tuple(
    fc.nat(PLAIN.length),
    fc.nat(30),
    fc.constantFrom('', '<', '&', '9', '-', '.', ' ', '\0', '<a/>', '\ud800'),
  );
  const property = fc.property(splice, ([at, length, insert]) => {
    try {
      meaning(PLAIN.slice(0, at) + insert + PLAIN.slice(at + length));
    } catch (error) {
      expect(error).toBeInstanceOf(FaultyMessage);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

describeWithShared("other people's messages", () => {
  test('every sample envelope carries our message unchanged', () => {
    const samples = readdirSync(sharedPath('iso20022/samples')).filter((name) => !name.startsWith('head.'));
    expect(samples.length).toBeGreaterThanOrEqual(9);
    for (const name of samples) {
      const sample = shared(`iso20022/samples/${name}`).toString();
      const ours = sample.replace(/<(\w+:)?AppHdr.*<\/(\w+:)?Document>/s, () => PARTS);
      expect(meaning(ours)).toEqual(meaning(PLAIN));
    }
  });

  test("T2S's confirmation passes our profile, with its blocks that we do not read", () => {
    const { document } = open(shared('iso20022/samples/sese.025.001.09-1.xml'));
    expect(readConfirmation(document)).toMatchObject({
      reference: 'FOO',
      isin: 'NL0000009165',
      settledOn: '2024-07-17',
    });
  });

  test('a folder of further schemas adds their checks', () => {
    const xml = PLAIN.replace('<Cd>COLI</Cd>', '<Cd>NOPE</Cd>');
    const { document } = open(xml);
    expect(validatePart(document, { extraSchemaFolder: sharedPath('iso20022/xsd') })).toMatchObject([
      { line: 15, path: '/Document/SctiesSttlmTxInstr/SttlmParams/SctiesTxTp/Cd' },
    ]);
  });
});
