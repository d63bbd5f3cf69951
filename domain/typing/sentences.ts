import { printAmount, type Style } from './styles';

// The server writes its sentences once, in the English style, and references and other people's words are in them.
// A reference may look like any figure, so a figure is known by our own words around it.

const FIGURE = String.raw`-?(?:\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+\.\d+)`;
const NUMBER = String.raw`-?[\d,.]+`;

const WORDS_BEFORE = [
  'short by|(?:is|are|was|be) worth|It is about|as little as|at least|at most|more than(?: the)?|the present',
  '(?:room|cover|minimum|multiple|credit|debit|overdraft|line|increase|decrease|call|reports the payment) of',
  'add up to|increase to|pays on|entitled on|CSD confirms|has booked|counterparty (?:owes|is owed)|[A-Z0-9]{11} over',
  '(?:T2S|CLM) has|the (?:ECMS|external account|internal accounts)|and only|settled:',
  `(?:rises|falls) from|from ${NUMBER} to|may be(?: ${NUMBER} or)?`,
  'accrued|pool factor|EUR|USD|GBP|JPY|CHF',
  String.raw`\w: collateral|\d, (?:credit|free)`,
];
const WORDS_AFTER = [
  '%| is (?:more than|below|not below|not a multiple|elected)| can(?:not)? be(?: taken|$|\\.)',
  String.raw` (?:of (?:the )?)?[A-Z]{2}[A-Z0-9]{9}\d\b`,
  ` of the allotted| for .+ is held| to ${NUMBER} waits|, and only|, (?:accrued|pool factor|theoretical)`,
];

const ENDS = String.raw`(?=%|[.,;:)]?(?:\s|$))`;
const OUR_FIGURE = [
  String.raw`(?<=(?:${WORDS_BEFORE.join('|')}) )${FIGURE}${ENDS}`,
  String.raw`(?<=^|[\s(])${FIGURE}(?=${WORDS_AFTER.join('|')})`,
].join('|');
const OTHERS_WORDS = String.raw`"[^"]*"|“[^”]*”|NCB has rejected it: .*|(?<=CLM has [^:.]*(?:\.\d+[^:.]*)?): .*`;
const PARTS = new RegExp(`(${OTHERS_WORDS})|${OUR_FIGURE}`, 'g');

/** For a sentence as the server gave it, and only once. Dates and plain digits read alike in every style, and stay. */
export function printSentence(sentence: string, style: Style): string {
  if (style === 'en') return sentence;
  return sentence.replace(
    PARTS,
    (part, quoted: string | undefined) => quoted ?? printAmount(part.replaceAll(',', ''), style),
  );
}
