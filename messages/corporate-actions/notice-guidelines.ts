import { hasPlainDates } from '../fields';
import { type Guideline, refusing } from '../guidelines/guideline';
import { XmlElement } from '../xml/element';
import { NOT_FOR_HOLDERS } from './relay';

// What a CSD says of an event goes on to its holders, in the version in which it came.

const ONE_PAGE = refusing('Each page would count as the whole, so send it in one', {
  'Pgntn/LastPgInd': /false|0/,
  'Pgntn/PgNb': /^(?!0*1$)/,
});

const MEETING: Guideline = {
  title: 'Notice of a meeting',
  types: ['seev.001.001.07', 'seev.001.001.09', 'seev.001.001.13'],
  sender: 'a CSD',
  example: 'seev.001.001.07.xml',
  withheld: NOT_FOR_HOLDERS,
  outline: `
MtgNtfctn
  Scty,Pgntn
  NtfctnGnlInf
    NtfctnTp
    ... passed
  Mtg
    MtgId,Tp,EntitlmntFxgDt
    ... passed
  MtgDtls
    DtAndTm
    ... passed
  Rsltn
    IssrLabl
    ... passed
  Vote
    VoteDdln,VoteMktDdln
    ... passed
  ... passed`,
  conventions: [ONE_PAGE],
};

const MEETING_CANCELLATION: Guideline = {
  title: 'Cancellation of a meeting',
  types: ['seev.002.001.07', 'seev.002.001.08', 'seev.002.001.10'],
  sender: 'a CSD',
  example: 'seev.002.001.07.xml',
  withheld: NOT_FOR_HOLDERS,
  outline: `
MtgCxl
  Scty
  MtgRef
    MtgId
    ... passed
  ... passed`,
};

const RESULTS: Guideline = {
  title: 'Results of a meeting',
  types: ['seev.008.001.07', 'seev.008.001.09', 'seev.008.001.10'],
  sender: 'a CSD',
  example: 'seev.008.001.07.xml',
  withheld: NOT_FOR_HOLDERS,
  outline: `
MtgRsltDssmntn
  Scty,Pgntn
  MtgRef
    MtgId
    ... passed
  ... passed`,
  conventions: [ONE_PAGE],
};

const DATES = [
  'CorpActnDtls/DtDtls/RcrdDt',
  'CorpActnDtls/DtDtls/PmtDt',
  'CorpActnOptnDtls/CshMvmntDtls/DtDtls/PmtDt',
  'CorpActnOptnDtls/SctiesMvmntDtls/DtDtls/PmtDt',
];

const ACTION: Guideline = {
  title: 'Notice of a corporate action',
  types: ['seev.031.001.10', 'seev.031.001.11', 'seev.031.001.12', 'seev.031.001.16'],
  sender: 'a CSD',
  example: 'seev.031.001.10.xml',
  withheld: NOT_FOR_HOLDERS,
  outline: `
CorpActnNtfctn
  Pgntn,AcctDtls
  NtfctnGnlInf
    NtfctnTp
    ... passed
  CorpActnGnlInf
    CorpActnEvtId,EvtTp,MndtryVlntryEvtTp
    UndrlygScty
      FinInstrmId,PrvsFctr,NxtFctr
      ... passed
    ... passed
  CorpActnDtls
    DtDtls
      RcrdDt,PmtDt
      ... passed
    ... passed
  CorpActnOptnDtls
    OptnNb,OptnTp,OptnAvlbtySts,CcyOptn,DfltPrcgOrStgInstr
    DtDtls
      MktDdln,RspnDdln
      ... passed
    SctiesQty
      MaxQtyToInst,MinQtyToInst,MinMltplQtyToInst
      ... passed
    SctiesMvmntDtls
      CdtDbtInd
      SctyDtls
        FinInstrmId
        ... passed
      DtDtls
        PmtDt
        ... passed
      RateDtls
        AplblRate
        ... passed
      ... passed
    CshMvmntDtls
      CdtDbtInd,AmtDtls,FXDtls
      DtDtls
        PmtDt
        ... passed
      ... passed
    ... passed
  ... passed`,
  conventions: [
    {
      text: 'In version 16 a record date and a payment date are plain dates. Both profiles refuse anything else',
      whose: "ISO's",
      check: (body: XmlElement) =>
        (hasPlainDates(body) ? DATES : [])
          .flatMap((path) => body.all(`${path}/Dt`))
          .filter(({ children }) => children.length > 0)
          .map((at) => ({ at, cause: 'It holds elements instead of a date', isFault: true })),
    },
  ],
};

const EVENT_STATUS: Guideline = {
  title: 'Status of a corporate action',
  types: ['seev.032.001.07', 'seev.032.001.08', 'seev.032.001.09'],
  sender: 'a CSD',
  example: 'seev.032.001.07.xml',
  withheld: NOT_FOR_HOLDERS,
  outline: `
CorpActnEvtPrcgStsAdvc
  CorpActnGnlInf
    CorpActnEvtId
    ... passed
  EvtPrcgSts
    Cmplt
    ... passed
  ... passed`,
};

const ACTION_CANCELLATION: Guideline = {
  title: 'Cancellation of a corporate action',
  types: ['seev.039.001.10', 'seev.039.001.11', 'seev.039.001.13'],
  sender: 'a CSD',
  example: 'seev.039.001.10.xml',
  withheld: NOT_FOR_HOLDERS,
  outline: `
CorpActnCxlAdvc
  AcctsDtls
  CorpActnGnlInf
    CorpActnEvtId
    ... passed
  ... passed`,
};

const ADVICE_CANCELLATION: Guideline = {
  title: 'Cancellation of an advice',
  types: ['seev.044.001.10', 'seev.044.001.11', 'seev.044.001.13'],
  sender: 'a CSD',
  example: 'seev.044.001.10.xml',
  withheld: NOT_FOR_HOLDERS,
  outline: `
CorpActnMvmntPrlimryAdvcCxlAdvc
  MvmntPrlimryAdvcId,AcctDtls
  CorpActnGnlInf
    CorpActnEvtId
    ... passed
  ... passed`,
};

export const NOTICE_GUIDELINES = [
  MEETING,
  MEETING_CANCELLATION,
  RESULTS,
  ACTION,
  EVENT_STATUS,
  ACTION_CANCELLATION,
  ADVICE_CANCELLATION,
];
