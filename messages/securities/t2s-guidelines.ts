import type { Guideline } from '../guidelines/guideline';

const STATUS: Guideline = {
  title: 'Status of an instruction',
  types: ['sese.024.001.10', 'sese.024.001.12'],
  sender: 'T2S',
  example: 'sese.024.001.10.xml',
  outline: `
SctiesSttlmTxStsAdvc
  TxId
    AcctOwnrTxId,MktInfrstrctrTxId
    AcctSvcrTxId,PrcrTxId,CmonId,NetgSvcPrvdrId,CtrPtyMktInfrstrctrTxId ignored
  PrcgSts
    AckdAccptd,Rjctd,Rpr,Canc,PdgCxl
    PdgPrcg,Prtry,CxlReqd,ModReqd ignored # None of them ends an instruction
  MtchgSts
    Mtchd,Umtchd
    Prtry ignored
  SttlmSts
    Pdg,Flng
    Prtry ignored
  Lnkgs,IfrrdMtchgSts,TxDtls,SplmtryData ignored`,
};

const CONFIRMATION: Guideline = {
  title: 'Confirmation of settlement',
  types: ['sese.025.001.09', 'sese.025.001.11'],
  sender: 'T2S',
  example: 'sese.025.001.09.xml',
  outline: `
SctiesSttlmTxConf
  TxIdDtls
    AcctOwnrTxId,MktInfrstrctrTxId,SctiesMvmntTp,Pmt
    AcctSvcrTxId,PrcrTxId,CmonId,PoolId,CorpActnEvtId,CtrPtyMktInfrstrctrTxId ignored
  AddtlParams
    PrtlSttlm
    PreConf refused # Only what has settled is booked
    PrvsPrtlConfId,TrptyAgtSvcPrvdrCollTxId,ClntTrptyCollTxId,ClntCollInstrId ignored
    TrptyAgtSvcPrvdrCollInstrId ignored
  TradDtls
    FctvSttlmDt
    TradId,CollTxId,PlcOfTrad,PlcOfClr,TradDt,SttlmDt,DealPric,NbOfDaysAcrd,OpngClsg,Rptg ignored
    TradTxCond,InvstrCpcty,TradOrgtrRole,TpOfPric,FxAddtlDtls,SttlmInstrPrcgAddtlDtls ignored
  FinInstrmId
    ISIN
    OthrId,Desc ignored
  QtyAndAcctDtls
    SttldQty
      Qty
        FaceAmt
        Unit,AmtsdVal,DgtlTknUnit ignored # Without a face amount nothing is booked, and the NCB gets a task
      OrgnlAndCurFace ignored
    PrevslySttldQty
      FaceAmt
      Unit,AmtsdVal,DgtlTknUnit ignored
    RmngToBeSttldQty
      FaceAmt
      Unit,AmtsdVal,DgtlTknUnit ignored
    SfkpgAcct
      Id
      Tp,Nm ignored
    PrevslySttldAmt,RmngToBeSttldAmt,DnmtnChc,AcctOwnr,CshAcct,QtyBrkdwn,SfkpgPlc ignored
    BlckChainAdrOrWllt ignored
  Lnkgs,FinInstrmAttrbts,SttlmParams,StgSttlmInstrDtls,DlvrgSttlmPties,RcvgSttlmPties,CshPties ignored # One against payment is not booked, and the NCB gets a task
  SttldAmt,OthrAmts,OthrBizPties,AddtlPhysOrRegnDtls,SplmtryData ignored`,
};

const CANCELLATION_STATUS: Guideline = {
  title: 'Status of a cancellation',
  types: ['sese.027.001.05', 'sese.027.001.07'],
  sender: 'T2S',
  example: 'sese.027.001.05.xml',
  outline: `
SctiesTxCxlReqStsAdvc
  CxlReqRef
  PrcgSts
    PdgCxl,Rjctd,Dnd,Canc
    Rpr,AckdAccptd,Prtry ignored # The request stays open
  TxId,TxDtls,SplmtryData ignored`,
};

export const T2S_GUIDELINES = [STATUS, CONFIRMATION, CANCELLATION_STATUS];
