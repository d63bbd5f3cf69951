import type { EventTerms } from '../../domain/corporate-actions/event';
import { ELECTION_RULES, type Reason, type Rule } from '../../domain/rules';
import { bodyOf, idAt } from '../fields';
import type { Draft } from '../gateway/message';
import type { XmlElement } from '../xml/element';
import { shorten, type XmlContent } from '../xml/write';
import { eventIdsOf, meetingRefOf, type Named } from './notices';
import { answerTypeOf } from './releases';

/** The answer to an election or a vote, or to a request to cancel one. */
export interface Answer {
  to: 'election' | 'cancellation';
  /** The BizMsgIdr of what it answers. */
  id: string;
  singleReference?: string;
  /** Granted, for a cancellation. Undefined while it is pending. */
  isAccepted: boolean | undefined;
  reasons: Reason[];
  /** It is in the release of this message. */
  requestType?: string | null | undefined;
}

const NO_REASON = { NoSpcfdRsn: 'NORE' };

/** ISO's codes that every version allows in each place. */
const ISO_REASONS = {
  action: {
    election: 'ADEA CANC DQUA DSEC EVNM INTV LACK LATE NMTY OPNM OPTY OTHR SAFE ULNK',
    cancellation: 'ADEA DCAN DPRG INIR LATE OTHR ULNK',
  },
  meeting: {
    election: 'ADEA DQUA DSEC EVNM LACK LATE MCAN OPTY OTHR RESN SAFE ULNK',
    cancellation: 'ADEA DCAN DPRG DQUA DSEC EVNM INIR LATE OTHR SAFE ULNK',
  },
};

/** Each reason is there twice: by ISO's code, and by the code that it came with, which may be our rule's. */
function reasonsOf(kind: EventTerms['kind'], { to, reasons }: Answer): XmlContent {
  const allowed = ISO_REASONS[kind][to].split(' ');
  const lines = reasons.flatMap(({ code, text }) => {
    const iso = Object.values<Rule>(ELECTION_RULES).find((rule) => rule.code === code)?.reason ?? code;
    const AddtlRsnInf = text && shorten(text, 210);
    return [
      { RsnCd: { Cd: allowed.includes(iso) ? iso : 'OTHR' }, AddtlRsnInf },
      { RsnCd: { Prtry: { Id: code, Issr: 'ECMS' } }, AddtlRsnInf },
    ];
  });
  return lines.length > 0 ? { Rsn: lines } : NO_REASON;
}

/** ISO's lists for a pending one are short, so the CSD's own code goes in words. */
function pendingOf({ reasons }: Answer): XmlContent {
  const words = reasons.map(({ code, text = '' }) => `${code} ${text}`.trim()).join('; ');
  return { Rsn: { RsnCd: { Cd: 'OTHR' }, AddtlRsnInf: shorten(words || 'Pending at the CSD', 210) } };
}

function writeMeetingAnswer(event: Named, answer: Answer): Draft {
  const { to, id, singleReference = id, isAccepted } = answer;
  const status =
    isAccepted === undefined
      ? { [to === 'election' ? 'Pdg' : 'PdgCxl']: pendingOf(answer) }
      : isAccepted
        ? { PrcgSts: { Sts: to === 'election' ? 'PACK' : 'CAND' } }
        : { Rjctd: reasonsOf('meeting', answer) };
  const party = (name: string): XmlContent => ({ LglPrsn: { NmAndAdr: { Nm: name } } });
  const body = {
    InstrTp: to === 'election' ? { InstrId: id } : { InstrCxlId: id },
    MtgRef: meetingRefOf(event),
    FinInstrmId: event.isin ? { ISIN: event.isin } : { Desc: 'Not named in the request' },
    InstrTpSts:
      to === 'election'
        ? { InstrSts: { SnglInstrId: singleReference, InstrSts: status } }
        : { CxlSts: { GblCxlSts: status } },
    CnfrmgPty: party('Account servicer'),
    VoteCstgPty: party('Account owner'),
  };
  return { type: answerTypeOf('seev.006', answer.requestType), content: { MtgInstrSts: body } };
}

/** seev.034, seev.041 or seev.006 */
export function writeAnswer(event: Named & Pick<EventTerms, 'kind'>, answer: Answer): Draft {
  if (event.kind === 'meeting') return writeMeetingAnswer(event, answer);
  const { to, id, isAccepted, requestType } = answer;
  const CorpActnGnlInf = eventIdsOf(event);
  const reasons =
    isAccepted === undefined ? pendingOf(answer) : isAccepted ? NO_REASON : reasonsOf('action', answer);
  const pick = (yes: string, no: string, pending: string): string =>
    isAccepted === undefined ? pending : isAccepted ? yes : no;
  if (to === 'election') {
    const type = answerTypeOf('seev.034', requestType);
    // The latest version has one more level.
    const content = type.endsWith('.16') ? { [pick('AccptdRsn', 'RjctdRsn', 'PdgRsn')]: reasons } : reasons;
    const InstrPrcgSts = { [pick('AccptdForFrthrPrcg', 'Rjctd', 'Pdg')]: content };
    return { type, content: { CorpActnInstrStsAdvc: { InstrId: { Id: id }, CorpActnGnlInf, InstrPrcgSts } } };
  }
  const InstrCxlReqSts = { [pick('CxlCmpltd', 'Rjctd', 'PdgCxl')]: reasons };
  return {
    type: answerTypeOf('seev.041', requestType),
    content: { CorpActnInstrCxlReqStsAdvc: { InstrCxlReqId: { Id: id }, CorpActnGnlInf, InstrCxlReqSts } },
  };
}

const descendants = (element: XmlElement): XmlElement[] =>
  element.children.flatMap((child) => [child, ...descendants(child)]);

export const isDefaultAction = (document: XmlElement): boolean =>
  !bodyOf(document).find('InstrId') && bodyOf(document).find('InstrPrcgSts/DfltActn') !== undefined;

export const saysPending = (document: XmlElement): boolean =>
  descendants(document).some(({ name }) => name === 'Pdg' || name === 'PdgCxl');

export function readAnswer(document: XmlElement): Answer {
  const body = bodyOf(document);
  const cancellation = ['InstrCxlReqId/Id', 'InstrTp/InstrCxlId'].find((path) => body.find(path));
  const statuses = ['InstrPrcgSts', 'InstrCxlReqSts', 'InstrTpSts']
    .flatMap((name) => body.all(name))
    .flatMap(descendants);
  const says = (...words: string[]): boolean =>
    statuses.some(({ name, text }) => words.includes(name === 'Sts' ? text : name));
  const [yes, no] = cancellation
    ? [says('CxlCmpltd', 'CAND'), says('Rjctd')]
    : [
        says('AccptdForFrthrPrcg', 'Fwdd', 'RcvdByIssrOrOfferr', 'PACK', 'FRWD'),
        says('Rjctd', 'Rtrd', 'Canc', 'CAND', 'CSUB'),
      ];
  const all = statuses.filter((reason) => reason.find('RsnCd'));
  // Ours come in pairs, of which the second says more.
  const isTwin = (reason: XmlElement, index: number): boolean =>
    all[index + 1]?.textAt('RsnCd/Prtry/Issr') === 'ECMS' && reason.find('RsnCd/Cd') !== undefined;
  const reasons = all
    .filter((reason, index) => !isTwin(reason, index))
    .map((reason) => {
      const [code = '', text] = [
        reason.textAt('RsnCd/Cd') ?? reason.textAt('RsnCd/Prtry/Id'),
        reason.textAt('AddtlRsnInf'),
      ];
      return { code: /^[A-Za-z0-9]{4}$/.test(code) ? code : 'OTHR', ...(text && { text }) };
    });
  return {
    to: cancellation ? 'cancellation' : 'election',
    id: idAt(body, cancellation ?? (body.find('InstrTp') ? 'InstrTp/InstrId' : 'InstrId/Id')),
    isAccepted: no ? false : yes ? true : undefined,
    reasons,
  };
}
