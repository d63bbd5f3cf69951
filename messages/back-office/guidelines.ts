import { type Guideline, refusing } from '../guidelines/guideline';

const HOLDINGS: Guideline = {
  title: 'Statement of holdings',
  types: ['semt.002.001.10', 'semt.002.001.11', 'semt.002.001.12'],
  sender: 'T2S',
  example: 'semt.002.001.10.xml',
  outline: `
SctiesBalCtdyRpt
  Pgntn
  StmtGnlDtls
    StmtDtTm,UpdTp,StmtBsis
    RptNb,QryRef,StmtId,Frqcy,ActvtyInd,SubAcctInd,SctyIntrstOrSetOff ignored
  SfkpgAcct
    Id
    Tp,Nm,Dsgnt ignored
  BalForAcct
    FinInstrmId
      ISIN
      OthrId,Desc ignored
    AggtBal
      ShrtLngInd
      Qty
        Qty
          Qty
            FaceAmt
            Unit,AmtsdVal,DgtlTknUnit ignored # A line without a face amount is reported as unreadable
          OrgnlAndCurFace ignored
        Prtry ignored
    FinInstrmAttrbts,InvstmtFndsFinInstrmAttrbts,ValtnHrcutDtls,AvlblBal,NotAvlblBal,SfkpgPlc ignored
    CorpActnOptnTp,PricDtls,FXDtls,DaysAcrd,AcctBaseCcyAmts,InstrmCcyAmts,QtyBrkdwn,BalBrkdwn ignored
    AddtlBalBrkdwn,BalAtSfkpgPlc,HldgAddtlDtls,SplmtryData ignored
  SubAcctDtls refused # Send a statement for each account
  AcctOwnr,AcctSvcr,IntrmyInf,AcctBaseCcyTtlAmts,BlckChainAdrOrWllt ignored`,
  conventions: [
    refusing('A statement of changes, or of anything but settled holdings, cannot be reconciled', {
      'StmtGnlDtls/UpdTp/Cd': /DELT/,
      'StmtGnlDtls/StmtBsis/Cd': /TRAD|CONT/,
    }),
  ],
};

const INVOICE: Guideline = {
  title: 'Invoice',
  types: ['camt.077.001.01'],
  sender: 'a CSD or a triparty agent',
  example: 'camt.077.001.01.xml',
  outline: `
BllgRpt
  BllgRptOrErr
    BllgRpt
      BllgId,BllgPrd
      RgltryData
        Invcee
          Id
            OrgId
              AnyBIC
              LEI,Othr ignored
            PrvtId ignored
          Nm,PstlAdr,CtryOfRes,CtctDtls ignored
        Invcr,InvcLglStmt,PmtMtd ignored
      InvcTtls
        TtlInvcAmt
          Amt
          FX ignored
        Tax,Adjstmnt,PmtDueDt,CshAcct ignored
      SvcCtgyTtls
        SvcCtgy
        TtlInvcAmt
          Amt
          FX ignored
        AcctId,PrntAcctId,BlldCstmrId,Tax,SvcItmTtls,SvcItmCrrctn ignored
      Svc,InvcDt,RspnsblPtyId,PtyId,AcctInvcTtls ignored
    CxlRpt refused
    OprlErr refused
  MsgHdr,SplmtryData ignored`,
};

export const BACK_OFFICE_GUIDELINES = [HOLDINGS, INVOICE];
