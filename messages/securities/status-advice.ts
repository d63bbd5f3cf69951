import type { Release } from '../../domain/securities/instruction';
import type { Draft } from '../gateway/message';
import type { XmlElement } from '../xml/element';
import { readStatus, type Status, writeStatus } from './reasons';
import { typeOf } from './releases';
import { readT2sReference } from './settlement-terms';

const PROCESSING = {
  accepted: { name: 'AckdAccptd', codes: 'ADEA CDCY CDRE CDRG LATE NSTP OTHR RQWV SMPG' },
  rejected: {
    name: 'Rjctd',
    codes: `ADEA BATC CAEV CASH CASY DDAT DDEA DEPT DMON DQUA DSEC DTRD ICAG ICUS IEXE IIND INPS INVB INVE INVL
      INVN LATE MINO MUNO NCRR OTHR PHYS PLCE PLIS REFE RTGS SAFE SDUT SETR SETS TXST VALR`,
  },
  cancelled: { name: 'Canc', codes: 'BYIY CANI CANS CANT CANZ CORP CSUB CTHP CXLR OTHR SCEX' },
  'pending-cancellation': { name: 'PdgCxl', codes: 'ADEA CDCY CDRE CDRG CONF OTHR' },
  'in-repair': {
    name: 'Rpr',
    codes: 'DDAT DEPT DQUA DSEC DTRD ICAG ICUS IEXE MINO MUNO OTHR REFE SAFE SETR',
  },
};

const MATCHING = {
  matched: { name: 'Mtchd', codes: '' },
  unmatched: {
    name: 'Umtchd',
    codes: `ACRU ADEA CLAT CMIS CPCA DCMX DDAT DDEA DELN DEPT DMCT DMON DQUA DSEC DTRA DTRD FRAP ICAG ICUS IEXE
      IIND INPS INVE LATE LEOG MIME NCRR NMAS OTHR PHYS PLCE PLIS PODU REGD RTGS SAFE SETR SETS TXST UNBR`,
  },
};

const UNSETTLED_CODES = `ADEA AWMO AWSH BATC BENO BLOC BOTH CAIS CDLR CERT CHAS CLAC CLHT CMON COLL CPEC CSDH CVAL
  DENO DEPO DISA DKNY DOCC DOCY FLIM FROZ GLOB IAAD INBC INCA LAAW LACK LALO LATE LINK LIQU MINO MONY MUNO NCON
  NEWI NOFX OTHR PART PHCK PHSE PRCY PREA PRSY REFS REGT SBLO SDUT SETS YCOL`;

const SETTLEMENT = {
  pending: { name: 'Pdg', codes: `${UNSETTLED_CODES} FUTU NMAS REFU TAMM` },
  failing: { name: 'Flng', codes: `${UNSETTLED_CODES} BYIY CANR CLAT CYCL MLAT OBJT STCD` },
};

export interface Statuses {
  processing?: Status<keyof typeof PROCESSING> | undefined;
  matching?: Status<keyof typeof MATCHING> | undefined;
  settlement?: Status<keyof typeof SETTLEMENT> | undefined;
}

export interface StatusAdvice extends Statuses {
  /** The instructing party's TxId. */
  reference: string;
  /** The id that the advising party gave the instruction. */
  servicerReference?: string | undefined;
  t2sReference?: string | null | undefined;
}

/** sese.024 */
export function readStatusAdvice(document: XmlElement): StatusAdvice {
  const body = document.get('SctiesSttlmTxStsAdvc');
  return {
    reference: body.get('TxId/AcctOwnrTxId').text,
    servicerReference: body.textAt('TxId/AcctSvcrTxId'),
    t2sReference: readT2sReference(body.find('TxId')),
    processing: readStatus(body.find('PrcgSts'), PROCESSING),
    matching: readStatus(body.find('MtchgSts'), MATCHING),
    settlement: readStatus(body.find('SttlmSts'), SETTLEMENT),
  };
}

export function writeStatusAdvice(advice: StatusAdvice, release: Release): Draft {
  const body = {
    TxId: {
      AcctOwnrTxId: advice.reference,
      AcctSvcrTxId: advice.servicerReference,
      MktInfrstrctrTxId: advice.t2sReference,
    },
    PrcgSts: writeStatus(advice.processing, PROCESSING),
    MtchgSts: writeStatus(advice.matching, MATCHING),
    SttlmSts: writeStatus(advice.settlement, SETTLEMENT),
  };
  return { type: typeOf('statusAdvice', release), content: { SctiesSttlmTxStsAdvc: body } };
}
