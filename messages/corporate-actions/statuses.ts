import type { EventTerms } from '../../domain/corporate-actions/event';
import type { Reason } from '../../domain/rules';
import { bodyOf, idAt } from '../fields';
import type { Draft } from '../gateway/message';
import type { XmlElement } from '../xml/element';
import { shorten, type XmlContent } from '../xml/write';
import { eventIdsOf, meetingRefOf, type Named } from './notices';

/** The answer to an election or a vote, or to a request to cancel one. */
export interface Answer {
  to: 'election' | 'cancellation';
  /** The BizMsgIdr of what it answers. */
  id: string;
  singleReference?: string;
  /** Granted, for a cancellation. Undefined while it is pending. */
  isAccepted: boolean | undefined;
  reasons: Reason[];
}

const NO_REASON = { NoSpcfdRsn: 'NORE' };

/** ISO's lists of reasons differ by message, so the code goes as a proprietary one. */
function rejectionOf(reasons: Reason[]): XmlContent {
  const lines = reasons.map(({ code, text }) => ({
    RsnCd: { Prtry: { Id: code, Issr: 'ECMS' } },
    AddtlRsnInf: text && shorten(text, 210),
  }));
  return { Rjctd: lines.length > 0 ? { Rsn: lines } : NO_REASON };
}

function writeMeetingAnswer(
  event: Named,
  { to, id, singleReference = id, isAccepted, reasons }: Answer,
): Draft {
  const status = isAccepted
    ? { PrcgSts: { Sts: to === 'election' ? 'PACK' : 'CAND' } }
    : rejectionOf(reasons);
  const party = (name: string): XmlContent => ({ LglPrsn: { NmAndAdr: { Nm: name } } });
  const body = {
    InstrTp: to === 'election' ? { InstrId: id } : { InstrCxlId: id },
    MtgRef: meetingRefOf(event),
    FinInstrmId: event.isin ? { ISIN: event.isin } : {},
    InstrTpSts:
      to === 'election'
        ? { InstrSts: { SnglInstrId: singleReference, InstrSts: status } }
        : { CxlSts: { GblCxlSts: status } },
    CnfrmgPty: party('Account servicer'),
    VoteCstgPty: party('Account owner'),
  };
  return { type: 'seev.006.001.07', content: { MtgInstrSts: body } };
}

/** seev.034, seev.041 or seev.006 */
export function writeAnswer(event: Named & Pick<EventTerms, 'kind'>, answer: Answer): Draft {
  if (event.kind === 'meeting') return writeMeetingAnswer(event, answer);
  const { to, id, isAccepted, reasons } = answer;
  const CorpActnGnlInf = eventIdsOf(event);
  if (to === 'election') {
    const InstrPrcgSts = isAccepted ? { AccptdForFrthrPrcg: NO_REASON } : rejectionOf(reasons);
    return {
      type: 'seev.034.001.11',
      content: { CorpActnInstrStsAdvc: { InstrId: { Id: id }, CorpActnGnlInf, InstrPrcgSts } },
    };
  }
  const InstrCxlReqSts = isAccepted ? { CxlCmpltd: NO_REASON } : rejectionOf(reasons);
  return {
    type: 'seev.041.001.10',
    content: { CorpActnInstrCxlReqStsAdvc: { InstrCxlReqId: { Id: id }, CorpActnGnlInf, InstrCxlReqSts } },
  };
}

const descendants = (element: XmlElement): XmlElement[] =>
  element.children.flatMap((child) => [child, ...descendants(child)]);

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
    : [says('AccptdForFrthrPrcg', 'PACK', 'FRWD'), says('Rjctd', 'Canc', 'CAND', 'CSUB')];
  const reasons = statuses
    .filter((reason) => reason.find('RsnCd'))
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
