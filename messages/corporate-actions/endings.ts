import type { EventTerms } from '../../domain/corporate-actions/event';
import { bodyOf } from '../fields';
import type { Draft } from '../gateway/message';
import type { XmlElement } from '../xml/element';
import { COMPLETE, eventIdsOf, meetingRefOf } from './notices';

const ALL_ACCOUNTS = { ForAllAccts: { IdCd: 'GENR' } };

/** seev.002 or seev.039 */
export function writeEventCancellation(event: EventTerms): Draft {
  const FinInstrmId = { ISIN: event.isin };
  if (event.kind === 'meeting') {
    const body = {
      MtgRef: meetingRefOf(event),
      Scty: { FinInstrmId },
      Rsn: { CxlRsn: 'Withdrawn by the issuer' },
    };
    return { type: 'seev.002.001.07', content: { MtgCxl: body } };
  }
  const body = {
    CxlAdvcGnlInf: { CxlRsnCd: 'WITH', PrcgSts: COMPLETE },
    CorpActnGnlInf: { ...eventIdsOf(event), MndtryVlntryEvtTp: { Cd: event.participation }, FinInstrmId },
    AcctsDtls: ALL_ACCOUNTS,
  };
  return { type: 'seev.039.001.10', content: { CorpActnCxlAdvc: body } };
}

/** seev.044 */
export function writeAdviceCancellation(event: EventTerms, advice: string): Draft {
  const body = {
    MvmntPrlimryAdvcId: { Id: advice },
    CorpActnGnlInf: {
      ...eventIdsOf(event),
      MndtryVlntryEvtTp: { Cd: event.participation },
      FinInstrmId: { ISIN: event.isin },
    },
    AcctDtls: ALL_ACCOUNTS,
  };
  return { type: 'seev.044.001.10', content: { CorpActnMvmntPrlimryAdvcCxlAdvc: body } };
}

/** seev.032 */
export function writeCompletion(event: EventTerms): Draft {
  const body = { CorpActnGnlInf: eventIdsOf(event), EvtPrcgSts: { Cmplt: { NoSpcfdRsn: 'NORE' } } };
  return { type: 'seev.032.001.07', content: { CorpActnEvtPrcgStsAdvc: body } };
}

export const saysComplete = (document: XmlElement): boolean =>
  bodyOf(document).find('EvtPrcgSts/Cmplt') !== undefined;

/** seev.008 */
export function writeMeetingResults(event: EventTerms, isCarried: boolean): Draft {
  const body = {
    MtgRsltsDssmntnTp: 'NEWM',
    MtgRef: meetingRefOf(event),
    Scty: { FinInstrmId: { ISIN: event.isin } },
    VoteRslt: event.options.map(({ number }) => ({
      IssrLabl: number,
      RsltnSts: isCarried ? 'ACPT' : 'REJT',
    })),
  };
  return { type: 'seev.008.001.07', content: { MtgRsltDssmntn: body } };
}
