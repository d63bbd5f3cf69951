import type { Guideline } from '../guidelines/guideline';
import { readPenalties } from './report';
export const PENALTY_GUIDELINE: Guideline = {
  title: 'Report of settlement penalties',
  types: ['semt.044.001.01'],
  sender: 'a CSD',
  example: 'semt.044.001.01.xml',
  read: readPenalties,
  outline: `
    SctiesTxPnltiesRpt
      RptPgntn # A month is collected with its last page, whose net is that of all pages
      RptGnlDtls
        RptId,RptDt,RptPrd,Frqcy
        PnltyListTp,UpdTp,ActvtyInd ignored # A penalty that is listed again replaces the one with its id
      AcctOwnr # The NCB, where no Pnlty names it
      Pnlty
        Dt,CshSttlmDt
        PtyId # The NCB
        AggtdAmt
          GblNetAmt
          AggtdDbtAmt,AggtdCdtAmt,CtrPtyCSDAggtdAmt ignored
        PnltyPerCtrPty
          AggtdNetAmt # Their sum is the net, without a GblNetAmt
          PnltyDtls
            Id
              MktInfrstrctrId
              Id,RallcnId ignored
            Tp,CmptdAmt
            Sts
              Sts
              Rsn ignored
            ClctnData
              Dt
              MssngRefData,FinInstrmAttrbts,DscntRate,FXData,SubAmtPnltyBrkdwn ignored
            RltdTx
              Ref
                AcctOwnrTxId,AcctSvcrTxId,MktInfrstrctrTxId
                TradId,UnqTxIdr,CtrPtyMktInfrstrctrTxId,PrcrTxId,CmonId,NetgSvcPrvdrId,CorpActnEvtId,RltdTxId ignored
              RefOwnr,TxDtls,NetMvmntDtls ignored
            Inslvncy,ClctnMtd,NbOfDays ignored
          AcctSvcr,PtyId ignored
        Ccy,CtrPtyCSD,CSDDpstry,CshAcct,CshPnltyId,NbOfCtrPties ignored # Each amount must be in euro
      SfkpgAcct,AcctSvcr,SplmtryData ignored`,
};
