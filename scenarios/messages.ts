// What a message says, in the few words that a scenario expects of it.
import { unique } from '../domain/collections';
import { RULE_CATALOGUE } from '../domain/rules';
import { describeMessage } from '../messages/describe';
import { reopenMessage } from '../messages/gateway/message';
import { familyOf } from '../messages/gateway/profiles';
import type { XmlElement } from '../messages/xml/element';
import { parseXml } from '../messages/xml/parse';
import { compare } from './compare';
import { type Difference, failOn } from './failure';
import type { ExpectedMessage } from './format';

const RULE_CODES = new Set(
  RULE_CATALOGUE.flatMap(({ rules }) => Object.values(rules).map(({ code }) => code)),
);

/** By the end of an element's path, with its text after an equals sign. */
const STATUSES = Object.entries({
  accepted: /\/(AckdAccptd|AccptdForFrthrPrcg|Sts=ACPT|Sts=PACK)$/,
  rejected: /\/(Rjctd|RctAck|(File)?Sts=RJCT|RspnSts\/Cd=DKNY)$/,
  cancelled: /\/(Canc|CxlCmpltd|Sts=CAND)$/,
  matched: /\/Mtchd$/,
  unmatched: /\/Umtchd$/,
  pending: /\/(Pdg|PdgCxl|FileSts=PDNG)$/,
  failing: /\/Flng$/,
  denied: /\/Dnd$/,
  settled: /\/SctiesSttlmTxConf$/,
  completed: /\/(File)?Sts=COMP$/,
  approved: /\/RspnSts\/Cd=CONF$/,
});
const REASON = /\/(Rsn\/(Cd\/)?Cd|RsnCd\/(Cd|Prtry\/Id)|StsCd)$/;
const REASON_TEXT = /\/(AddtlRsnInf|AddtlInf\/Note|RjctRsn)$/;

interface Node {
  path: string;
  text: string;
}

function nodesOf({ name, text, attributes, children }: XmlElement, above = ''): Node[] {
  const path = `${above}/${name}`;
  return [
    { path, text: text.trim() },
    ...Object.entries(attributes).map(([attribute, value]) => ({
      path: `${path}/@${attribute}`,
      text: value,
    })),
    ...children.flatMap((child) => nodesOf(child, path)),
  ];
}

export function textsAt(xml: string, end: string): string[] {
  return nodesOf(parseXml(Buffer.from(xml)))
    .filter(({ path, text }) => path.endsWith(`/${end}`) && text !== '')
    .map(({ text }) => text);
}

/** The real layout of a claims report has no status of the file. */
function statusOfRealReport(document: XmlElement): string[] {
  const report = document.find('PrcsRpt/Rpt');
  if (!report || report.find('FileSts')) return [];
  if (report.find('RjctRsn')) return ['rejected'];
  return [
    report.all('CdtrRpt/CdtrInstrRpt/InstrSts').some(({ text }) => text === 'Pending')
      ? 'pending'
      : 'completed',
  ];
}

/** Like `sese.024 rejected DSEC S004`. */
function wordsOf(xml: string): string[] {
  const { header, document } = reopenMessage(xml);
  const words = nodesOf(document).flatMap(({ path, text }) => [
    ...STATUSES.filter(([, pattern]) => pattern.test(text ? `${path}=${text}` : path)).map(
      ([status]) => status,
    ),
    ...(REASON.test(path) ? [text] : []),
    ...(REASON_TEXT.test(path) ? text.split(/\W+/).filter((word) => RULE_CODES.has(word)) : []),
  ]);
  return [familyOf(header.type), ...unique([...statusOfRealReport(document), ...words])];
}

const rulesIn = (words: string[]): string[] => words.filter((word) => RULE_CODES.has(word)).sort();

/** Each word must be said. Naming one rule means naming all that are broken. */
function isSaid(says: string, xml: string): boolean {
  const [expected, actual] = [says.split(/\s+/), [...wordsOf(xml), reopenMessage(xml).header.type]];
  const rules = rulesIn(expected);
  return (
    expected.every((word) => actual.includes(word)) &&
    (rules.length === 0 || rules.length === rulesIn(actual).length)
  );
}

export function differencesOf(
  what: string,
  { says, fields = {} }: ExpectedMessage,
  xml: string | undefined,
): Difference[] {
  if (xml === undefined) return [{ what, expected: says ?? 'a message', actual: '(none)' }];
  if (says !== undefined && !isSaid(says, xml))
    return [{ what, expected: says, actual: wordsOf(xml).join(' ') }];
  return Object.entries(fields).flatMap(([path, expected]) => {
    const texts = textsAt(xml, path);
    return compare(`${what}, ${path}`, expected ?? [], typeof expected === 'string' ? texts[0] : texts);
  });
}

export function checkReplies(
  id: string,
  { reply, replies }: { reply?: ExpectedMessage | undefined; replies?: ExpectedMessage[] | undefined },
  actual: string[],
): void {
  const differences = [
    ...(reply ? differencesOf(`The last reply to ${id}`, reply, actual.at(-1)) : []),
    ...(replies ?? []).flatMap((each, index) =>
      differencesOf(`Reply ${index + 1} to ${id}`, each, actual[index]),
    ),
    ...(replies && actual.length > replies.length
      ? compare(`The number of replies to ${id}`, replies.length, actual.length)
      : []),
  ];
  failOn(
    differences,
    actual.length > 0
      ? `The replies so far:\n${actual.map(describeMessage).join('\n').replace(/^/gm, '  ')}`
      : '',
  );
}
