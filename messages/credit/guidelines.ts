import type { Guideline } from '../guidelines/guideline';

const RECEIPT: Guideline = {
  title: 'Receipt of a credit line order',
  types: ['camt.025.001.05'],
  sender: 'CLM',
  example: 'camt.025.001.05.xml',
  outline: `
Rct
  RctDtls
    OrgnlMsgId
      MsgId
      MsgNmId,OrgtrNm ignored
    ReqHdlg
      StsCd,Desc
    OrgnlPmtId ignored
  MsgHdr,SplmtryData ignored`,
};

const PAYMENT_STATUS: Guideline = {
  title: 'Status of a payment',
  types: ['pacs.002.001.10'],
  sender: 'CLM',
  example: 'pacs.002.001.10.xml',
  outline: `
FIToFIPmtStsRpt
  TxInfAndSts
    OrgnlEndToEndId,TxSts
    StsRsnInf
      Rsn,AddtlInf
      Orgtr ignored
    StsId,OrgnlGrpInf,OrgnlInstrId,OrgnlTxId,OrgnlUETR,ChrgsInf,AccptncDtTm,FctvIntrBkSttlmDt ignored
    AcctSvcrRef,ClrSysRef,InstgAgt,InstdAgt,OrgnlTxRef,SplmtryData ignored
  GrpHdr,OrgnlGrpInfAndSts,SplmtryData ignored # A payment without a status of its own stays open, and becomes a task`,
};

const CASH: Guideline = {
  title: 'Cash of a corporate action',
  types: ['camt.054.001.08'],
  sender: 'CLM',
  example: 'camt.054-proceeds.xml',
  outline: `
BkToCstmrDbtCdtNtfctn
  Ntfctn
    Id
    Ntry
      NtryRef,Amt,CdtDbtInd,Sts,AcctSvcrRef
      NtryDtls
        TxDtls
          Refs
            EndToEndId,TxId
            MsgId,AcctSvcrRef,PmtInfId,InstrId,UETR,MndtId,ChqNb,ClrSysRef,AcctOwnrTxId ignored
            AcctSvcrTxId,MktInfrstrctrTxId,PrcgId,Prtry ignored
          Amt,CdtDbtInd,AmtDtls,Avlbty,BkTxCd,Chrgs,Intrst,RltdPties,RltdAgts,LclInstrm,Purp ignored
          RltdRmtInf,RmtInf,RltdDts,RltdPric,RltdQties,FinInstrmId,Tax,RtrInf,CorpActn,SfkpgAcct ignored
          CshDpst,CardTx,AddtlTxInf,SplmtryData ignored
        Btch ignored
      RvslInd,BookgDt,ValDt,Avlbty,BkTxCd,ComssnWvrInd,AddtlInfInd,AmtDtls,Chrgs,TechInptChanl ignored # CdtDbtInd gives the direction of a reversal too
      Intrst,CardTx,AddtlNtryInf ignored
    NtfctnPgntn,ElctrncSeqNb,RptgSeq,LglSeqNb,CreDtTm,FrToDt,CpyDplctInd,RptgSrc,Acct,RltdAcct ignored
    Intrst,TxsSummry,AddtlNtfctnInf ignored
  GrpHdr,SplmtryData ignored`,
};

export const CLM_GUIDELINES = [RECEIPT, PAYMENT_STATUS, CASH];
