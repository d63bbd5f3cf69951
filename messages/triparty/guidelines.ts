import { type Guideline, refusing } from '../guidelines/guideline';

const OUTCOME: Guideline = {
  title: 'Outcome of a decrease',
  types: ['colr.020.001.01'],
  sender: 'a triparty agent',
  example: 'colr.020.001.01.xml',
  outline: `
TrptyCollTxInstrPrcgStsAdvc
  InstrPrcgSts
  TxInstrId
    ClntCollInstrId,TrptyAgtSvcPrvdrCollInstrId
    ClntCollTxId,TrptyAgtSvcPrvdrCollTxId,CtrPtyCollTxId,CmonTxId ignored
  CxlReqRef,Pgntn,MtchgSts,CxlPrcgSts,GnlParams,CollPties,DealTxDtls,DealTxDt,SctiesMvmnt ignored
  CshMvmnt,SplmtryData ignored`,
};

const ALLEGEMENT: Guideline = {
  title: 'Allegement of a decrease',
  types: ['colr.021.001.01'],
  sender: 'a triparty agent',
  example: 'colr.021.001.01.xml',
  outline: `
TrptyCollAllgmtNtfctn
  TxInstrId
    TrptyAgtSvcPrvdrCollInstrId,TrptyAgtSvcPrvdrCollTxId
    ClntCollInstrId,ClntCollTxId,CtrPtyCollInstrId,CtrPtyCollTxId,CmonTxId ignored
  GnlParams
    CollInstrTp
    XpsrTp,CollSd,ValSghtMrgnRate,ElgbltySetPrfl,TrfTitl,SttlmPrc ignored
  DealTxDtls
    DealDtlsAmt
      Tx
        Amt
        CdtDbtInd,OrgnlCcyAndOrdrdAmt,FXDtls ignored
      Termntn,Acrd,CmpndSmplAcrlClctn,PmtFrqcy,IntrstPmtDely,ValSght ignored
    MinNtcePrd,ClsgDt,PricgRateAndIndx,OvrnghtFrqcyRateFxg,Sprd,DayCntBsis,Pmt,OptnTp ignored
    TermntnOptn ignored
  Pgntn,CollPties,DealTxDt,SctiesMvmnt,CshMvmnt,SplmtryData ignored`,
};

const REPORT: Guideline = {
  title: 'Report on flows or stocks',
  types: ['colr.022.001.01'],
  sender: 'a triparty agent',
  example: 'colr.022.001.01.xml',
  outline: `
TrptyCollAndXpsrRpt
  Pgntn
  StmtGnlDtls
    StmtId,RptNb,StmtDtTm,UpdTp,StmtBsis,StsTp,SummryInd
    QryRef,Frqcy,CollSd,ActvtyInd ignored
  Txs
    TrptyAgtSvcPrvdrCollTxId
    CollPties
      PtyB
        Id
        LEI,AltrnId ignored
      CollAcct
        Id
        Tp,Nm ignored
      ClntPtyB,TrptyAgt,BlckChainAdrOrWllt ignored
    ValtnAmts
      ValOfCollHeld,TtlXpsr
      TxAmt,TxAmtBrkdwn,Mrgn,TtlAcrdIntrst,TtlCollReqrd,TtlValOfOwnColl,TtlValOfReusdColl ignored
      TtlPdgCollIn,TtlPdgCollOut,TtlOfPrncpls,TermntnTxAmt,TtlCshFaild ignored
    SctiesBal
      FinInstrmId
        ISIN
        OthrId,Desc ignored
      Qty
        Qty
          Qty
            FaceAmt
            Unit,AmtsdVal,DgtlTknUnit ignored # What has no face amount counts for nothing
          OrgnlAndCurFace ignored
        Prtry ignored
      CollInd,SfkpgPlc,AcctOwnr,SfkpgAcct,BlckChainAdrOrWllt,SttlmSts,DnmtnCcy,RatgDtls,FXDtls ignored
      ValtnDtls,TxLotNb ignored
    ClntTrptyCollTxId,CtrPtyCollTxRef,CmonTxId,XpsrTp,OptnTp,TermntnOptn,BsktIdAndElgbltySetPrfl ignored # Cash counts for nothing
    ExctnReqdDt,ClsgDt,PricgRate,MrgnRate,SprdRate,DayCntBsis,AutomtcAllcn,TxSts,CshBal ignored
  CollPties,OvrllCollAggtn,XpsrTpAggtn,CtrPtyAggtn,AcctBaseCcyTtlAmts,SplmtryData ignored`,
  conventions: [
    refusing('A summary, a forecast or what is pending says nothing of the collateral that is held', {
      'StmtGnlDtls/SummryInd': /true|1/,
      'StmtGnlDtls/StmtBsis/Cd': /FUTM/,
      'StmtGnlDtls/StsTp': /PEND/,
    }),
  ],
};

export const AGENT_GUIDELINES = [OUTCOME, ALLEGEMENT, REPORT];
