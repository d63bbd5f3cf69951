import { codes } from '../guidelines/blocks';
import { type Guideline, refusing } from '../guidelines/guideline';
import { readFlag } from '../values';
import { readElection, readElectionId, readVote } from './elections';

const ACCOUNT = (from: number): string => `
      SfkpgAcct Text35
      BlckChainAdrOrWllt? refused from:${from}
      AcctOwnr? Owner ignored
      SfkpgPlc? ignored`;

const PRICE = `
          PctgPric
            PctgPricTp =DISC|PREM|PRCT|YIEL
            PricVal Rate
          AmtPric
            AmtPricTp =ACTU|DISC|PLOT|PREM
            PricVal Money`;

export const ELECTION_GUIDELINE: Guideline = {
  title: 'Election',
  types: ['seev.033.001.10', 'seev.033.001.12', 'seev.033.001.14'],
  example: 'election.xml',
  read: readElection,
  outline: `
  CorpActnInstr
    ChngInstrInd? Flag # True is refused: cancel the earlier election, and send a new one
    CancInstrId?,InstrCxlReqId?,OthrDocId*,EvtsLkg* ignored
    CorpActnGnlInf
      CorpActnEvtId Text35
      OffclCorpActnEvtId? Text35 ignored
      EvtTp EventType ignored # The id decides
      UndrlygScty?
        FinInstrmId? Security # It must be the event's (E003)
        PlcOfListg?,DayCntBsis?,ClssfctnTp?,DnmtnCcy?,NxtCpnDt?,XpryDt?,FltgRateFxgDt?,MtrtyDt?,IsseDt?,NxtCllblDt? ignored
        PutblDt?,DtdDt?,ConvsDt?,PrvsFctr?,NxtFctr?,IntrstRate?,NxtIntrstRate?,MinNmnlQty?,CtrctSz? ignored
    AcctDtls ${ACCOUNT(12)}
      Bal? ignored # Our books decide
    BnfclOwnrDtls* passed
      OwnrId oneOf
        AnyBIC Bic
        PrtryId ProprietaryId
        NmAndAdr
          Nm Text350
          Adr? Address
        IndvOwnrId refused from:12
        LEI refused from:14
      LEIId? Lei until:12
      AltrnId* refused
      DmclCtry?,NonDmclCtry* Country
      OwndSctiesQty Quantity
      CertfctnTp* oneOf
        Cd =ACCI|NCOM|QIBB
        Prtry Proprietary
      WhldgTaxRate? refused
      CertfctnBrkdwn* Text350
    CorpActnInstr
      OptnNb OptionNumber
      OptnTp OptionType # It must be that of the number, unless it is OTHR (E008)
      OptnFeatrs?,FrctnDspstn?,ChngTp* refused
      ElgblForCollInd? Flag ignored
      SlctnDealrFeeInd? refused from:12
      CcyToBuy?,CcyToSell? refused # They would change the proceeds that the pool counts on
      CcyOptn? Currency passed
      SctyId? refused
      SctiesQtyOrInstdAmt oneOf
        SctiesQty
          CondlQty? Quantity passed
          InstdQty oneOf
            Cd =QALL
            OrgnlAndCurFaceAmt refused
            Qty oneOf
              Unit,AmtsdVal refused
              FaceAmt FaceAmount
              DgtlTknUnit refused from:12
          AddtlRndUpQty? refused
        InstdAmt refused
      ExctnReqdDtTm? Day passed
      RateAndAmtDtls? passed
        PropsdRate? Rate
        OvrsbcptRate?,ReqdWhldgTaxRate*,ReqdScndLvlTaxRate* refused
      PricDtls? passed
        IndctvOrMktPric? refused
        IssePric? oneOf ${PRICE}
        GncCshPricRcvdPerPdct? oneOf ${PRICE}
          NotSpcfdPric =TBSP|UNSP|UKWN
          AmtPricPerFinInstrmQty,AmtPricPerAmt,IndxPts refused
        GncCshPricPdPerPdct? oneOf ${PRICE}
      ShrhldrNb? Text25 passed
      AddtlInf? passed
        InfToCmplyWth*,DlvryDtls*,FXInstrsAddtlInf*,InstrAddtlInf* Text350
    PrtctInstr? refused
    AddtlInf? passed
      RegnDtls*,PtyCtctNrrtv*,CertfctnBrkdwn* Text350
    SplmtryData* Supplement ignored`,
  conventions: [
    refusing('Another currency than EUR would change the proceeds that the pool counts on', {
      'CorpActnInstr/CcyOptn': /^(?!EUR$)/,
    }),
    {
      text: 'A change would count beside what it changes, so `ChngInstrInd` is refused under both profiles',
      whose: 'Ours',
      check: (body) =>
        body
          .all('ChngInstrInd')
          .filter(readFlag)
          .map((at) => ({ at, cause: 'Cancel the earlier election, and send a new one', isFault: true })),
    },
  ],
};

export const ELECTION_CANCELLATION_GUIDELINE: Guideline = {
  title: 'Cancellation of an election',
  types: ['seev.040.001.09', 'seev.040.001.11', 'seev.040.001.13'],
  example: 'seev.040.001.09.xml',
  read: readElectionId,
  outline: `
  CorpActnInstrCxlReq
    ChngInstrInd? Flag ignored
    InstrId
      Id Text35 # The BizMsgIdr of the election, which is cancelled whole
      LkgTp? ignored
    CorpActnGnlInf ignored
      CorpActnEvtId,OffclCorpActnEvtId? Text35
      EvtTp EventType
      FinInstrmId? Security
    AcctDtls ignored ${ACCOUNT(11)}
    CorpActnInstr ignored
      OptnNb OptionNumber
      OptnTp OptionType
      InstdQty oneOf
        Cd =QALL
        OrgnlAndCurFaceAmt ignored
        Qty Quantity
    PrtctInstr? refused
    AddtlInf? ignored from:13
    SplmtryData* Supplement ignored`,
};

const meetingOf = (fate: string): string => `
      MtgId Text35 ${fate}
      IssrMtgId? Text35 ignored
      MtgDtAndTm DateTime ${fate} # A refusal repeats it. The CSD gets that of its own notice
      EntitlmntFxgDt? ignored from:11
      Tp =XMET|GMET|MIXD|SPCL|BMET|CMET ignored
      Clssfctn?,Lctn{0,5},Issr? ignored`;

const BALANCE = (indent: string): string =>
  ['Unit refused', 'DgtlTknUnit refused from:11', 'FaceAmt FaceAmount', 'Cd =QALL']
    .map((line) => `\n${indent}${line}`)
    .join('');

const ONE_VOTE = 'ABST CAGS AMGT BLNK CFOR NOAC ONEY THRY TWOY WTHH WMGT';

export const VOTE_GUIDELINE: Guideline = {
  title: 'Vote',
  types: ['seev.004.001.07', 'seev.004.001.08', 'seev.004.001.11'],
  example: 'vote.xml',
  read: readVote,
  outline: `
  MtgInstr
    Pgntn? refused from:11
    MtgInstrId? Text35 ignored from:11 # The BizMsgIdr names the vote
    MtgRef ${meetingOf('acted')}
    FinInstrmId Security # It must be the meeting's (E003)
    InstrCxlReqId*,CancInstrId* ignored from:11
    OthrDocId* ignored
    Instr # Send each in a message of its own
      SnglInstrId Text35
      ReqdExctnDt? refused
      VoteExctnConf Flag ignored # Every vote is confirmed
      AcctDtls
        AcctId Text35
        BlckChainAdrOrWllt? refused from:11
        AcctOwnr? ignored
        SubAcctId? Text35 ignored
        InstdBal
          Bal oneOf until:08 ${BALANCE('            ')}
          Bal from:11
            ShrtLngPos =LONG
            Qty oneOf ${BALANCE('              ')}
          BalTp?,SfkpgPlc? ignored
        RghtsHldr{0,250},PldgDtls? ignored
      Prxy? refused
      VoteDtls passed # ISO lets it be left out, and we do not. The votes on a resolution are at most the balance (E010)
        VoteInstrForAgndRsltn oneOf
          VotePerAgndRsltn oneOf
            VoteInstr{1,1000}
              IssrLabl,ListgGrpRsltnLabl? Text35
              For?,Agnst?,Abstn?,Wthhld?,WthMgmt?,AgnstMgmt?,Dscrtnry?,OneYr?,TwoYrs?,ThreeYrs?,NoActn?,Blnk? oneOf
                Qty oneOf
                  Unit refused
                  FaceAmt FaceAmount
                Cd =QALL
              Prtry{0,4} refused
            GblVoteInstr{1,1000}
              IssrLabl Text35
              VoteOptn oneOf
                Tp ${codes(ONE_VOTE)}
                Prtry Proprietary
          VoteForAllAgndRsltns oneOf
            Tp ${codes(`${ONE_VOTE} CHRM DISC`)}
            Prtry Proprietary
        VoteInstrForMtgRsltn? oneOf
          VoteIndctn oneOf
            Tp ${codes(`${ONE_VOTE} CHRM DISC`)}
            Prtry Proprietary
          Shrhldr refused
        InvstrTpId? refused from:11
      MtgAttndee*,SpcfcInstrReq? refused
      AddtlDsclsrInf{0,2} ignored from:11
    SplmtryData* Supplement ignored`,
};

export const VOTE_CANCELLATION_GUIDELINE: Guideline = {
  title: 'Cancellation of a vote',
  types: ['seev.005.001.07', 'seev.005.001.08', 'seev.005.001.10'],
  example: 'seev.005.001.07.xml',
  read: readElectionId,
  outline: `
  MtgInstrCxlReq
    MtgInstrId Text35 # The BizMsgIdr of the vote, which is cancelled whole
    MtgRef? ignored until:07 ${meetingOf('')}
    MtgRef ignored from:08 ${meetingOf('')}
    FinInstrmId? Security ignored until:07
    FinInstrmId Security ignored from:08
    ToBeCancInstr* ignored # A vote has only one
      SnglInstrId Text35
      InstdPos? ignored
    SplmtryData* Supplement ignored`,
};
