import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { ECMS_BIC } from '../../domain/access/parties';
import { readInvoice } from '../../messages/back-office/invoice';
import { readHoldings, readLineStatement } from '../../messages/back-office/statements';
import { readClaimsPage } from '../../messages/claims/file';
import { readDataStatus } from '../../messages/collateral-data/assets';
import { readEventCash } from '../../messages/corporate-actions/cash';
import { readElection, readElectionId, readVote } from '../../messages/corporate-actions/elections';
import { saysComplete } from '../../messages/corporate-actions/endings';
import {
  readAdvice,
  readMovementConfirmation,
  readReversed,
} from '../../messages/corporate-actions/movements';
import {
  readActionNotice,
  readEventReference,
  readMeetingNotice,
} from '../../messages/corporate-actions/notices';
import { readAnswer } from '../../messages/corporate-actions/statuses';
import { readPaymentAnswers } from '../../messages/credit/payment-status';
import { readOverdraft, readPoolRequest } from '../../messages/credit/request';
import { openEnvelope } from '../../messages/gateway/envelope';
import { validateMessage } from '../../messages/gateway/message';
import { familyOf } from '../../messages/gateway/profiles';
import { readPenalties } from '../../messages/penalties/report';
import { readReportRequest } from '../../messages/pools/pool-report';
import { openProprietary } from '../../messages/pools/proprietary';
import { readReceipts } from '../../messages/pools/receipt';
import { readCancellationRequest } from '../../messages/securities/cancellation-request';
import { readCancellationStatus } from '../../messages/securities/cancellation-status';
import { readConfirmation } from '../../messages/securities/confirmation';
import { readInstruction } from '../../messages/securities/instruction';
import { readRelocation } from '../../messages/securities/relocation';
import { readStatusAdvice } from '../../messages/securities/status-advice';
import { readAllegement, readOutcome } from '../../messages/triparty/decrease';
import { readTripartyReport } from '../../messages/triparty/report';
import { parseXml } from '../../messages/xml/parse';
import { example, examplePath } from '../support/shared';

function readProprietary(document) {
  const { body } = openProprietary(document);
  const read = { Rlctn: readRelocation, CdtLineStmt: readLineStatement }[body.name];
  return read?.(body) ?? readOverdraft(document) ?? readPoolRequest(document);
}

const READERS = {
  'admi.005': readReportRequest,
  'camt.025': readReceipts,
  'camt.054': readEventCash,
  'camt.077': readInvoice,
  'camt.998': readProprietary,
  'semt.044': readPenalties,
  'colr.020': readOutcome,
  'colr.021': readAllegement,
  'colr.022': readTripartyReport,
  'colr.xxx.creditclaimsfile': readClaimsPage,
  'pacs.002': readPaymentAnswers,
  'reda.028': readDataStatus,
  'seev.001': readMeetingNotice,
  'seev.002': readEventReference,
  'seev.004': readVote,
  'seev.005': readElectionId,
  'seev.006': readAnswer,
  'seev.007': readElectionId,
  'seev.008': readEventReference,
  'seev.031': readActionNotice,
  'seev.032': saysComplete,
  'seev.033': readElection,
  'seev.034': readAnswer,
  'seev.035': readAdvice,
  'seev.036': (document) => readMovementConfirmation(document, ''),
  'seev.037': readReversed,
  'seev.039': readEventReference,
  'seev.040': readElectionId,
  'seev.041': readAnswer,
  'seev.044': readEventReference,
  'semt.002': readHoldings,
  'sese.020': readCancellationRequest,
  'sese.023': readInstruction,
  'sese.024': readStatusAdvice,
  'sese.025': readConfirmation,
  'sese.027': readCancellationStatus,
};

export function readMessages(xml) {
  const delivery = openEnvelope(parseXml(Buffer.from(xml)));
  const messages = (delivery.members ?? [delivery.parts]).map((parts) => validateMessage(parts));
  return JSON.stringify(messages.map(({ header, document }) => READERS[familyOf(header.type)](document)));
}

/** The examples of these show the ECMS as the sender, but it receives them too. */
const ALSO_SENT_BY = { sese: 'TRGTXE2SXXX', seev: 'CSDADEF0XXX' };

/** An example of each inbound family. */
export const MESSAGE_SAMPLES = readdirSync(examplePath('messages')).flatMap((name) => {
  const xml = example(`messages/${name}`);
  const [, from] = /<BICFI>(\w+)/.exec(xml);
  if (from !== ECMS_BIC) return [{ name, from, xml }];
  const sender = ALSO_SENT_BY[name.slice(0, 4)];
  if (!sender) return [];
  const party = (bic) => `<FIId><FinInstnId><BICFI>${bic}</BICFI></FinInstnId></FIId>`;
  const turned = xml.replace(/<Fr>.*<\/To>/s, `<Fr>${party(sender)}</Fr><To>${party(ECMS_BIC)}</To>`);
  return [{ name, from: sender, xml: turned }];
});

/** The elements inside the Document, as places in the text. `value` is set for one without children. */
export function elementsOf(xml) {
  const from = xml.indexOf('<Document') + 1;
  const [open, found] = [[], []];
  for (const { 0: tag, 1: slash, 2: name, index } of xml.matchAll(/<(\/?)(\w+)[^>]*(?<!\/)>/g)) {
    if (!slash) open.push({ name, start: index, inner: index + tag.length });
    else found.push({ ...open.pop(), close: index, end: index + tag.length });
  }
  return found
    .filter(({ start }) => start > from)
    .map((each) => ({ ...each, value: /^[^<]*$/.exec(xml.slice(each.inner, each.close))?.[0] }));
}

export const withValue = (xml, { inner, close }, value) => xml.slice(0, inner) + value + xml.slice(close);

const ODD_VALUES = [
  ...['', ' ', '0', '-1', '-0', '+1', '1e3', '9'.repeat(18), '9'.repeat(40), '0.00001', '1,5', 'NaN', 'true'],
  ...[
    '0001-01-01',
    '1000-01-01',
    '9999-12-31',
    '12022-12-29',
    '-2022-12-29',
    '2022-02-30',
    '9999-12-31T23:59:59-14:00',
  ],
  ...[
    'x'.repeat(36),
    'x'.repeat(3000),
    '😀'.repeat(35),
    "&lt;'&amp;",
    '__proto__',
    '<Cd>X</Cd>',
    'NOVADEF0XXX',
  ],
];

/** The message with one value replaced, or one element dropped, emptied or repeated. It stays well-formed. */
export function mutationsOf(xml) {
  const elements = elementsOf(xml);
  const leaves = elements.filter(({ value }) => value !== undefined);
  const changed = fc
    .tuple(fc.constantFrom(...leaves), fc.constantFrom(...ODD_VALUES))
    .map(([leaf, value]) => withValue(xml, leaf, value));
  const reshaped = fc.tuple(fc.constantFrom(...elements), fc.nat(2)).map(([element, times]) => {
    const { start, end } = element;
    return times === 1
      ? withValue(xml, element, '')
      : xml.slice(0, start) + xml.slice(start, end).repeat(times) + xml.slice(end);
  });
  return fc.oneof(changed, reshaped);
}
