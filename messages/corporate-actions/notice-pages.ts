import { required } from '../../domain/collections';
import { bodyOf, isTrueAt, matchAt } from '../fields';
import type { Pagination } from '../values';
import type { XmlElement } from '../xml/element';

/** The blocks of a seev.031, in their order. */
const ORDER =
  `NtfctnGnlInf PrvsNtfctnId InstrId OthrDocId EvtsLkg CorpActnGnlInf AcctDtls IntrmdtScty CorpActnDtls CorpActnOptnDtls
  AddtlInf IssrAgt PngAgt SubPngAgt Regar RsellngAgt PhysSctiesAgt DrpAgt SlctnAgt InfAgt Issr Offerr TrfAgt SplmtryData`.split(
    /\s+/,
  );

export function pageOfNotice(document: XmlElement): Pagination {
  const body = bodyOf(document);
  if (!body.find('Pgntn')) return { number: 1, isLast: true };
  const number = Number(matchAt(body, 'Pgntn/PgNb', /^0*[1-9]\d{0,2}$/, 'a page number from 1 to 999'));
  return { number, isLast: isTrueAt(body, 'Pgntn/LastPgInd') };
}

/** One notice with the options of all pages. Any other block is that of the first page which has it. */
export function joinNoticePages(pages: XmlElement[]): XmlElement {
  const [document, bodies] = [required(pages[0], 'A page'), pages.map(bodyOf)];
  const blocks = ORDER.flatMap((name) => {
    const given = bodies.map((body) => body.all(name)).filter(({ length }) => length > 0);
    return name === 'CorpActnOptnDtls' ? given.flat() : (given[0] ?? []);
  });
  bodyOf(document).children.splice(0, Infinity, ...blocks);
  return document;
}
