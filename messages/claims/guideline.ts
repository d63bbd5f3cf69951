import type { Guideline } from '../guidelines/guideline';
export const CLAIMS_GUIDELINE: Guideline = {
  title: 'Credit claims file',
  types: ['colr.xxx.creditclaimsfile'],
  hasOwnSchema: true,
  example: 'claims-file.xml',
  outline: `
CrdtClms
  GrpHdr
    MsgId,SttlmDt,CptyRiad,MsgPgntn,NbOfCCR,NbOfCCU,NbOfCCOAU,NbOfRR,NbOfRU,NbOfMob,NbOfDemob
    CreDtTm ignored
  Ccru
    OpeTp,CCRef,ECMSCCId,InstrId,CdtrRiad,CCCNum,LoanTp,Subord,OriginationDt,MaturityDt,OutstdAmt,IntrstRtTp
    NegCashFlw,GovLawCtryCd,SetOffRiskInd,OaId,ContractId,InstrmntId,UpdateDt
    DbtrRef,DbtrName,GrtrRef,GrtrName # The real names
    Dbtr,Guarntr # Our own names for them
    DbtrCdTp,GrtrCdTp,GrteeRef,AgentBank,RefIndx,RefIndexCmt ignored
    ResetPerMorOneY,CapIndicator # A floating claim with either, unless it says N or false, has the haircut of a fixed one
    ChngIntrstRtInd,ChngIntrstRtIndDt ignored # Send a CCU when the rate's type changes
  Rru
    OpeTp,InstrId,UpdateDt
    OblgRef,OblgName,DfltProb # The real names
    Oblgr,DfltPrblty # Our own names for them
    RatingValidityDt # The last day on which the rating counts
    CdtAssSysCd # It is kept with the rating
    RatingTp,OblgCdTp,RatingDt ignored
  Mob
    OpeTp,CCRef,ECMSCCId,InstrId,SttlmDt
    SfkpgAcct # The real name
    AcctId # Our own name for it`,
};
