import { existsSync, readdirSync } from 'node:fs';
import { RECEIVERS } from '../../api/gateway/admission';
import { readElection, readVote, writeElection } from '../../messages/corporate-actions/elections';
import { keepForRelay, relayTo } from '../../messages/corporate-actions/relay';
import { judgeOffline } from '../../messages/gateway/check';
import { findingsOf, validatePart } from '../../messages/gateway/message';
import { familyOf } from '../../messages/gateway/profiles';
import { GUIDELINES } from '../../messages/guidelines';
import { isComplete, isOpaque, OTHERS, outlineOf } from '../../messages/guidelines/guideline';
import { readInstruction, writeInstruction } from '../../messages/securities/instruction';
import { parseXml } from '../../messages/xml/parse';
import { xmlValidator } from '../../messages/xml/schema';
import { writeXml } from '../../messages/xml/write';
import { describeWithShared, example, examplePath, hasShared, sharedPath } from '../support/shared';
import { documentOf, generate, isoSchema, mutate, randomOf, schemaFileOf } from './iso-schemas';

const VERSIONS = GUIDELINES.flatMap((guideline) =>
  guideline.types.map((type) => ({ type, guideline })),
).filter(({ type }) => !hasShared || existsSync(schemaFileOf(type)));
const seeds = (count) => Array.from({ length: count }, (_, seed) => randomOf(seed + 1));
const complaintsOfIso = (type, xml) =>
  xmlValidator()
    .validate(schemaFileOf(type), xml)
    .complaints.map(({ message }) => message);

/** The nearest line of the guideline, at or above a path. */
function useAt(outline, path) {
  return path
    .split('/')
    .reduce(
      (use, name) =>
        use && isOpaque(use) ? use : use?.children.find((child) => [name, OTHERS].includes(child.name)),
      outline,
    );
}

/** Keeps to what the strict profile has. */
function withinGuideline(outline) {
  return (path) => {
    const use = useAt(outline, path);
    return !use || use.fate === 'refused' || isOpaque(use) ? false : undefined;
  };
}

test('each message that the ECMS takes has a guideline', () => {
  const described = GUIDELINES.map(({ types }) => familyOf(types[0]));
  expect(RECEIVERS.map(({ family }) => family).filter((family) => !described.includes(family))).toEqual([]);
});

test.each(readdirSync(examplePath('messages')))('the example %s passes the strict profile', (name) => {
  expect(judgeOffline(Buffer.from(example(`messages/${name}`)), { isStrict: true })).toEqual({
    faults: [],
    warnings: [],
  });
});

describeWithShared("by ISO's schemas", () => {
  test('each version of the seev, semt and admi messages that we take is in its guideline', () => {
    const versions = readdirSync(sharedPath('iso20022/xsd')).map((name) => name.replace('.xsd', ''));
    for (const { types } of GUIDELINES.filter(({ types: [type] }) => /^(seev|semt|admi)/.test(type)))
      expect(types).toEqual(versions.filter((type) => familyOf(type) === familyOf(types[0])));
  });

  test.each(VERSIONS)('each element of $type has a fate', ({ type, guideline }) => {
    const schema = isoSchema(type);
    const withoutFate = (use, isoType, path) =>
      isOpaque(use)
        ? []
        : schema.childrenOf(isoType).flatMap((child) => {
            const own = useAt(use, child.name);
            return own ? withoutFate(own, child.type, `${path}/${child.name}`) : `${path}/${child.name}`;
          });
    expect(withoutFate(outlineOf(guideline, type), schema.body.type, '')).toEqual([]);
  });

  test.each(VERSIONS.filter(({ guideline }) => isComplete(guideline)))(
    "what the strict profile accepts as $type, ISO's schema accepts",
    ({ type, guideline }) => {
      const schema = isoSchema(type);
      let accepted = 0;
      for (const random of seeds(Number(process.env.MESSAGES ?? 120))) {
        const body = generate(schema, random, {
          percent: 45,
          wants: withinGuideline(outlineOf(guideline, type)),
        });
        if (random.below(5) > 0) mutate(body, random);
        const xml = documentOf(schema, body);
        const part = parseXml(Buffer.from(xml));
        // Without the conventions, which only make it stricter.
        if (findingsOf(part, false).length > 0 || validatePart(part).length > 0) continue;
        accepted++;
        expect([xml, complaintsOfIso(type, xml)]).toEqual([xml, []]);
      }
      expect(accepted).toBeGreaterThan(2);
    },
  );

  const EVENT = {
    reference: 'E',
    type: 'TEND',
    isin: 'DE000TEST001',
    options: [],
    paymentDate: '2023-01-05',
  };
  const asXml = ({ type, content }) =>
    writeXml('Document', { '@xmlns': `urn:iso:std:iso:20022:tech:xsd:${type}`, ...content });
  const elected = (kind, read) => (document) => {
    const request = read(document);
    return writeElection(
      { ...EVENT, kind, type: kind === 'meeting' ? 'BMET' : 'TEND' },
      { ...request, id: 'A', quantity: { toFixed: () => '1' } },
    );
  };
  const ONWARD = {
    'seev.033': elected('action', readElection),
    'seev.004': elected('meeting', readVote),
    'sese.023': (document) =>
      writeInstruction({
        ...readInstruction(document),
        kind: 'mobilisation',
        otherCsd: 'CSDADEF0XXX',
        otherParty: 'CUSTDEF0XXX',
      }),
  };
  /** Within T2S's limits, and with one value where the readers take one. */
  const FIT = {
    'SttlmTpAndAddtlParams/SctiesMvmntTp': 'RECE',
    RcvgSttlmPties: false,
    'DlvrgSttlmPties/Pty2/Id/AnyBIC': true,
    'SttlmParams/Prty/Nmrc': '0003',
    'TradDtls/TradTxCond/Cd': 'XCPN',
    'SttlmParams/SttlmTxCond/Cd': 'NOMC',
    'TradDtls/TradDt/Dt/Dt': true,
    'FinInstrmId/ISIN': true,
    'AcctDtls/SfkpgAcct': true,
    'Instr/VoteDtls': true,
    'Instr/AcctDtls/AcctId': true,
    'QtyAndAcctDtls/SfkpgAcct': true,
  };
  const leavesIn = ({ name, text, children }, path) =>
    children.length === 0
      ? [[path, name, text]]
      : children.flatMap((child) => leavesIn(child, path ? `${path}/${child.name}` : child.name));

  test.each(VERSIONS.filter(({ type, guideline }) => guideline.withheld ?? ONWARD[familyOf(type)]))(
    'nothing that $type passes on is lost, and what goes out is valid',
    ({ type, guideline }) => {
      const [schema, outline, { withheld }] = [isoSchema(type), outlineOf(guideline, type), guideline];
      const wants = withheld ? undefined : (path) => FIT[path] ?? withinGuideline(outline)(path);
      let seen = 0;
      for (const random of seeds(12)) {
        const body = generate(schema, random, { percent: withheld ? 35 : 70, wants });
        const document = parseXml(Buffer.from(documentOf(schema, body)));
        const draft = withheld
          ? relayTo(keepForRelay({ header: { type }, document }), {
              account: 'OWN',
              isin: EVENT.isin,
              isNew: true,
              balance: '1',
            })
          : ONWARD[familyOf(type)](document);
        const xml = asXml(draft);
        const passed = leavesIn(body, '').filter(
          ([path, , text]) =>
            text !== '' &&
            useAt(outline, path)?.fate === 'passed' &&
            !path.split('/').some((name) => name === 'AmtDtls' || withheld?.includes(name)),
        );
        seen += passed.length;
        expect(
          passed.filter(
            ([, name, text]) => !new RegExp(`<${name}( [^>]*)?>${text.replace(/\W/g, '.')}</`).test(xml),
          ),
        ).toEqual([]);
        expect(complaintsOfIso(draft.type, xml)).toEqual([]);
      }
      expect(seen).toBeGreaterThan(0);
    },
  );
});

test('a signed header and supplementary data pass the strict profile', () => {
  const xml = example('messages/mobilise.xml')
    .replace(
      '</AppHdr>',
      '<Sgntr><Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo/></Signature></Sgntr></AppHdr>',
    )
    .replace(
      '</SctiesSttlmTxInstr>',
      '<SplmtryData><Envlp><Own xmlns="urn:bank">1</Own></Envlp></SplmtryData></SctiesSttlmTxInstr>',
    );
  expect(judgeOffline(Buffer.from(xml), { isStrict: true }).faults).toEqual([]);
});
