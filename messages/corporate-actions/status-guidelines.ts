import { type Guideline, refusing } from '../guidelines/guideline';

const VOTE_STATUS: Guideline = {
  title: 'Status of a vote',
  types: ['seev.006.001.07', 'seev.006.001.08', 'seev.006.001.12'],
  sender: 'a CSD',
  example: 'seev.006.001.07.xml',
  outline: `
MtgInstrSts
  InstrTpSts
  InstrTp
    InstrId,InstrCxlId
  MtgRef,FinInstrmId,CnfrmgPty,VoteCstgPty,RghtsHldr,SplmtryData,Pos ignored`,
};

const VOTE_CONFIRMATION: Guideline = {
  title: 'Confirmation of a vote',
  types: ['seev.007.001.07', 'seev.007.001.08', 'seev.007.001.12'],
  sender: 'a CSD',
  example: 'seev.007.001.07.xml',
  outline: `
MtgVoteExctnConf
  MtgInstrId
  MtgRef,FinInstrmId,VoteInstrs,VoteInstrsConfURLAdr,SplmtryData,Pgntn,VoteExctnConfId ignored`,
};

const ELECTION_STATUS: Guideline = {
  title: 'Status of an election',
  types: ['seev.034.001.11', 'seev.034.001.13', 'seev.034.001.16'],
  sender: 'a CSD',
  example: 'seev.034.001.11.xml',
  outline: `
CorpActnInstrStsAdvc
  InstrId
    Id
  CorpActnGnlInf
    CorpActnEvtId
    OffclCorpActnEvtId,ClssActnNb,EvtTp,BuyrPrtcnInstrId ignored
  InstrPrcgSts
    Canc,AccptdForFrthrPrcg,Rjctd,Pdg,DfltActn,Fwdd,Rtrd,RcvdByIssrOrOfferr
    StgInstr,PrtrySts ignored # The election stays as it is
  OthrDocId,CorpActnInstr,PrtctInstr,AddtlInf,SplmtryData ignored`,
  conventions: [
    refusing('An election is accepted or ended whole', {
      'InstrPrcgSts/Rjctd/RjctdQty': /^/,
      'InstrPrcgSts/Canc/CancQty': /^/,
      'InstrPrcgSts/Rtrd/RtrdQty': /^/,
    }),
  ],
};

const CANCELLATION_STATUS: Guideline = {
  title: "Status of an election's cancellation",
  types: ['seev.041.001.10', 'seev.041.001.12', 'seev.041.001.15'],
  sender: 'a CSD',
  example: 'seev.041.001.10.xml',
  outline: `
CorpActnInstrCxlReqStsAdvc
  InstrCxlReqId
    Id
  InstrCxlReqSts
    CxlCmpltd,Rjctd,PdgCxl
    Accptd,PrtrySts ignored # The request stays open
  OthrDocId,CorpActnGnlInf,CorpActnInstr,PrtctInstr,AddtlInf,SplmtryData ignored`,
};

export const ELECTION_STATUS_GUIDELINES = [
  VOTE_STATUS,
  VOTE_CONFIRMATION,
  ELECTION_STATUS,
  CANCELLATION_STATUS,
];
