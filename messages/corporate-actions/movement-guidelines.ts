import type { Guideline } from '../guidelines/guideline';

const ADVICE: Guideline = {
  title: 'Advice of movements',
  types: ['seev.035.001.11', 'seev.035.001.13', 'seev.035.001.17'],
  sender: 'a CSD',
  example: 'seev.035.001.11.xml',
  outline: `
CorpActnMvmntPrlimryAdvc
  CorpActnGnlInf
    CorpActnEvtId
    OffclCorpActnEvtId,ClssActnNb,EvtPrcgTp,EvtTp,MndtryVlntryEvtTp,UndrlygScty ignored
  AcctDtls
    AcctsListAndBalDtls
      SfkpgAcct
      AcctOwnr,SfkpgPlc,Bal,BlckChainAdrOrWllt ignored
    ForAllAccts ignored
  CorpActnMvmntDtls
    OptnNb
    OptnTp
      Cd
      Prtry ignored
    CshMvmntDtls
      CdtDbtInd
      AmtDtls
        GrssCshAmt,NetCshAmt,EntitldAmt,GrssAmt,NetAmt
        WhldgTaxAmt,ScndLvlTaxAmt,AddtlTaxAmt,FATCATaxAmt,NRATaxAmt,BckUpWhldgTaxAmt,TaxOnIncmAmt
        SlctnFees,CshInLieuOfShr,CptlGn,IntrstAmt,MktClmAmt,IndmntyAmt,ManfctrdDvddPmtAmt ignored # The first of the entitled, net and gross amount is shared out
        RinvstmtAmt,FullyFrnkdAmt,UfrnkdAmt,SndryOrOthrAmt,TaxFreeAmt,TaxDfrrdAmt,ValAddedTaxAmt ignored
        StmpDtyAmt,TaxRclmAmt,TaxCdtAmt,FsclStmpAmt ignored
        ExctgBrkrAmt,PngAgtComssnAmt,LclBrkrComssnAmt,RgltryFeesAmt,ShppgFeesAmt,ChrgsAmt ignored
        OrgnlAmt,AcrdIntrstAmt,IncmPrtn,EqulstnAmt ignored
        TxTax,DmdAmt,FrgnIncmAmt,DmdDvddAmt,DmdFndAmt,DmdIntrstAmt,DmdRyltsAmt ignored
        TaxArrearAmt,BuyUpAmt ignored
      CtrctlPmtInd,NonElgblPrcdsInd,IssrOfferrTaxbltyInd,IncmTp,XmptnTp,CtryOfIncmSrc,CshAcctId ignored
      DtDtls,FXDtls,RateAndAmtDtls,PricDtls,OthrIncmTp ignored
    FrctnDspstn,OfferTp,OptnFeatrs,IntrmdtSctiesDstrbtnTp,OptnAvlbtySts,CertfctnBrkdwnTp ignored
    NonDmclCtry,VldDmclCtry,CcyOptn,DfltPrcgOrStgInstr,ChrgsApldInd,CertfctnBrkdwnInd ignored
    WdrwlAllwdInd,ChngAllwdInd,ApldOptnInd,SctyId,DtDtls,PrdDtls,RateAndAmtDtls,PricDtls ignored
    SctiesQty,SctiesMvmntDtls,AddtlInf ignored
  Pgntn,MvmntPrlimryAdvcGnlInf,PrvsMvmntPrlimryAdvcId,NtfctnId,MvmntConfId,InstrId,OthrDocId ignored
  EvtsLkg,RvslRsn,CorpActnDtls,AddtlInf,IssrAgt,PngAgt,SubPngAgt,Regar,RsellngAgt,PhysSctiesAgt ignored
  DrpAgt,SlctnAgt,InfAgt,SplmtryData,Issr,Offerr,TrfAgt ignored`,
};

const CONFIRMATION: Guideline = {
  title: 'Confirmation of movements',
  types: ['seev.036.001.11', 'seev.036.001.13', 'seev.036.001.17'],
  sender: 'a CSD',
  example: 'seev.036.001.11.xml',
  outline: `
CorpActnMvmntConf
  CorpActnGnlInf
    CorpActnEvtId
    OffclCorpActnEvtId,ClssActnNb,EvtTp,FinInstrmId,IntrmdtSctiesDstrbtnTp,FrctnlQty ignored
  AcctDtls
    SfkpgAcct
    Bal
      ConfdBal
        Bal
          QtyChc
            Qty
              FaceAmt
              Unit,AmtsdVal,DgtlTknUnit ignored
            PrtryQty ignored
          ShrtLngPos ignored
        ElgblBal,NotElgblBal ignored
      TtlElgblBal,BlckdBal,BrrwdBal,CollInBal,CollOutBal,OnLnBal,PdgDlvryBal,PdgRctBal ignored
      OutForRegnBal,SttlmPosBal,StrtPosBal,TradDtPosBal,InTrnsShipmntBal,RegdBal,AfctdBal ignored
      UafctdBal ignored
    AcctOwnr,SfkpgPlc,BlckChainAdrOrWllt ignored
  CorpActnConfDtls
    OptnNb
      Nb
      Cd ignored
    OptnTp
      Cd
      Prtry ignored
    SctiesMvmntDtls
      CdtDbtInd
      FinInstrmId
        ISIN
        OthrId,Desc ignored
      PstngQty
        Qty
          FaceAmt
          Unit,AmtsdVal,DgtlTknUnit ignored # Without a face amount it is refused
        OrgnlAndCurFace ignored
      TempFinInstrmInd,NewSctiesIssncInd,IssrOfferrTaxbltyInd,IncmTp,XmptnTp,CtryOfIncmSrc ignored
      SfkpgPlc,FrctnDspstn,CcyOptn,DtDtls,RateDtls,PricDtls,RcvgSttlmPties,DlvrgSttlmPties ignored
      OthrIncmTp,AmtDtls ignored
    CshMvmntDtls
      CdtDbtInd
      AmtDtls
        PstngAmt
        GrssCshAmt,GrssAmt # What lies between gross and net, and is no tax, is shared as charges
        WhldgTaxAmt,ScndLvlTaxAmt,AddtlTaxAmt,EUTaxRtntnAmt,FATCATaxAmt,NRATaxAmt,BckUpWhldgTaxAmt,TaxOnIncmAmt # Their sum is the tax
        MktClmAmt # It makes the confirmation a market claim
        NetCshAmt,SlctnFees,CshInLieuOfShr,CptlGn,IntrstAmt,IndmntyAmt ignored # The posted amount is what arrives, and is shared out
        ManfctrdDvddPmtAmt,RinvstmtAmt,FullyFrnkdAmt,UfrnkdAmt,SndryOrOthrAmt,TaxFreeAmt ignored
        TaxDfrrdAmt,ValAddedTaxAmt,StmpDtyAmt,TaxRclmAmt,TaxCdtAmt ignored
        FsclStmpAmt,ExctgBrkrAmt,PngAgtComssnAmt,LclBrkrComssnAmt,RgltryFeesAmt ignored
        ShppgFeesAmt,ChrgsAmt,CshAmtBrghtFwd,CshAmtCrrdFwd,NtnlDvddPyblAmt,NtnlTaxAmt ignored
        TaxArrearsAmt,OrgnlAmt,PrncplOrCrps,RedPrmAmt,IncmPrtn,StockXchgTax ignored
        AcrdIntrstAmt,EqulstnAmt,TxTax ignored
        DmdAmt,FrgnIncmAmt,DmdDvddAmt,DmdFndAmt,DmdIntrstAmt,DmdRyltsAmt,AdjstdSbcptAmt ignored
        RfnddSbcptAmt,NetAmt,BuyUpAmt ignored
      CtrctlPmtInd,IssrOfferrTaxbltyInd,IncmTp,XmptnTp,CtryOfIncmSrc,Acct,CshPties,DtDtls,FXDtls ignored
      RateAndAmtDtls # A WhldgTaxRate without an amount makes all that is deducted tax
      TaxVchrDtls,PricDtls,OthrIncmTp,TaxDcmnttnDtls ignored
    OptnFeatrs,FrctnDspstn,CcyOptn,DtDtls,PrdDtls,RateAndAmtDtls,PricDtls,PlcOfTrad ignored
  CorpActnDtls # AddtlBizPrcInd CLAI makes it a market claim
  OthrDocId,TxId # A market claim names its instruction here, by our TxId or by that of T2S
  Pgntn,NtfctnId,MvmntPrlimryAdvcId,InstrId,EvtsLkg,AddtlInf,IssrAgt ignored # Each page counts as a confirmation of its own
  PngAgt,SubPngAgt,SplmtryData,MvmntConfId ignored`,
};

const REVERSAL: Guideline = {
  title: 'Reversal of movements',
  types: ['seev.037.001.11', 'seev.037.001.13', 'seev.037.001.17'],
  sender: 'a CSD',
  example: 'seev.037.001.11.xml',
  outline: `
CorpActnMvmntRvslAdvc
  MvmntConfId
    Id
    LkgTp ignored
  CorpActnGnlInf
    CorpActnEvtId
    OffclCorpActnEvtId,ClssActnNb,EvtTp,FinInstrmId,IntrmdtSctiesDstrbtnTp,FrctnlQty ignored
  OthrDocId,EvtsLkg,RvslRsn,TxId,AcctDtls,CorpActnDtls,CorpActnConfDtls,AddtlInf,IssrAgt,PngAgt ignored # The confirmation is reversed whole, once CLM has debited that much
  SubPngAgt,SplmtryData ignored`,
};

export const MOVEMENT_GUIDELINES = [ADVICE, CONFIRMATION, REVERSAL];
