import { referencesFitT2s, T2S_DIGITS, T2S_PRIORITIES } from '../gateway/t2s-limits';
import { codes } from '../guidelines/blocks';
import type { Convention, Guideline, Objection } from '../guidelines/guideline';
import { readDay, readDecimal } from '../values';
import type { XmlElement } from '../xml/element';
import { readCancellationRequest } from './cancellation-request';
import { PASSED_CODES, readInstruction } from './instruction';
import { readDirection } from './releases';
import { otherSideOf } from './settlement-terms';

const TRANSACTION_TYPES =
  codes(`AUTO BSBK BYIY CLAI CNCB COLI COLO CONV CORP ETFT FCTA INSP ISSU MKDW MKUP NETT NSYN OWNE OWNI PAIR
  PLAC PORT REAL REDI REDM RELE REPU RODE RVPO SBBK SBRE SECB SECL SLRE SUBS SWIF SWIT SYND TBAC TRAD TRPO TRVO TURN`);

const PARTICIPANT = `
        Id oneOf
          AnyBIC Bic
          PrtryId ProprietaryId
          NmAndAdr
            Nm Text350
            Adr? Address ignored
        LEI? Lei ignored
        AltrnId? ignored
        SfkpgAcct? Account
        BlckChainAdrOrWllt? refused from:11
        PrcgDt? Day ignored
        PrcgId? Text35 ignored
        AddtlInf? ignored`;

const OUTLINE = `
  SctiesSttlmTxInstr
    TxId Text35
    SttlmTpAndAddtlParams
      SctiesMvmntTp =DELI|RECE
      Pmt =FREE|APMT # APMT is rejected (S020)
      CmonId? Text35 passed
      CorpActnEvtId? Text35 ignored
      RcncltnInd? Flag # True is rejected (S030)
      ClntCollInstrId? Text35 ignored
      ClntCollTxId? Text35 ignored until:09
      ClntTrptyCollTxId? Text35 ignored from:11
      TrptyAgtSvcPrvdrCollTxId?,TrptyAgtSvcPrvdrCollInstrId? Text35 ignored
    NbCounts? ignored
    Lnkgs* # A delivery may follow one receipt. Any other link but INFO is rejected (S031)
      PrcgPos? oneOf
        Cd =AFTE|WITH|BEFO|INFO
        Prtry Proprietary
      MsgNb? oneOf ignored
        ShrtNb Digits3
        LngNb MessageType
        PrtryNb ProprietaryId
      Ref oneOf
        SctiesSttlmTxId,IntraPosMvmntId,IntraBalMvmntId,AcctSvcrTxId,MktInfrstrctrTxId,PoolId,OthrTxId Text35
      LkdQty? refused
      RefOwnr? Owner
    TradDtls
      TradId* Text52 ignored
      CollTxId* Text35 ignored
      PlcOfTrad?,PlcOfClr? ignored
      TradDt? oneOf passed
        Dt Day
        DtCd ignored
      SttlmDt oneOf
        Dt Day
        DtCd ignored # Without a date it is rejected (S014)
      LateDlvryDt? Day ignored
      DealPric?,NbOfDaysAcrd?,OpngClsg?,Rptg* ignored
      TradTxCond* oneOf passed
        Cd Code4 # CCPN or XCPN
        Prtry Proprietary ignored
      InvstrCpcty?,TradOrgtrRole?,TpOfPric?,CcyToBuyOrSell?,MtchgSts?,AffirmSts? ignored
      FxAddtlDtls?,SttlmInstrPrcgAddtlDtls? Text350 ignored
    FinInstrmId Security
    FinInstrmAttrbts? ignored # The list of eligible assets decides
    QtyAndAcctDtls
      SttlmQty oneOf
        Qty oneOf
          Unit,AmtsdVal ignored # Without a face amount it is rejected (S009)
          FaceAmt FaceAmount
          DgtlTknUnit ignored from:11
        OrgnlAndCurFace ignored
      DnmtnChc? Text210 ignored
      AcctOwnr? OwnerWithLei ignored # The account decides
      SfkpgAcct Account until:09
      SfkpgAcct? Account from:11
      BlckChainAdrOrWllt? ignored from:11
      CshAcct?,SfkpgPlc?,QtyBrkdwn* ignored
    SttlmParams
      HldInd?
        Ind Flag # True is rejected (S025)
        Rsn* ignored
      Prty? oneOf passed
        Nmrc Digits4
        Prtry Proprietary ignored
      SctiesTxTp oneOf
        Cd ${TRANSACTION_TYPES} ignored # COLI on a delivery, or COLO on a receipt, gets a warning
        Prtry Proprietary ignored
      SttlmTxCond* oneOf passed
        Cd Code4 # NOMC or ADEA
        Prtry Proprietary ignored
      PrtlSttlmInd? =PART|NPAR|PARC|PARQ ignored # T2S is always asked for all or nothing
      BnfclOwnrsh?,BlckTrad?,CCPElgblty?,DlvryRtrRsn?,CshClrSys?,XpsrTp?,FxStgInstr?,MktClntSd?,NetgElgblty?,Regn?,RpTp? ignored
      LglRstrctns?,SctiesRTGS?,SttlgCpcty?,SttlmSysMtd?,TaxCpcty?,StmpDtyTaxBsis?,Trckg?,AutomtcBrrwg?,LttrOfGrnt? ignored
      RtrLeg? Flag ignored
      ModCxlAllwd? ignored
      ElgblForColl? Flag ignored
      DlvrgSctiesSubBalTp?,RcvgSctiesSubBalTp?,CshSubBalTp? ignored
    StgSttlmInstrDtls? refused # Name the parties
    DlvrgSttlmPties?,RcvgSttlmPties? # Only the other side's block counts
      Dpstry?
        Id oneOf
          AnyBIC Bic
          NmAndAdr
            Nm Text350
            Adr? Address ignored
          Ctry Country
        LEI? Lei ignored
        AltrnId? ignored
        PrcgDt? Day ignored
        PrcgId? Text35 ignored
        AddtlInf? ignored
      Pty1? ${PARTICIPANT}
      Pty2? passed ${PARTICIPANT}
      Pty3?,Pty4?,Pty5? ignored # T2S does not match on them
    CshPties?,SttlmAmt?,OthrAmts?,OthrBizPties?,AddtlPhysOrRegnDtls? ignored
    SplmtryData* Supplement ignored`;

const otherSideIn = (body: XmlElement): string =>
  otherSideOf(readDirection(body.get('SttlmTpAndAddtlParams/SctiesMvmntTp').text));

const allIn = (body: XmlElement, ...paths: string[]): XmlElement[] => paths.flatMap((path) => body.all(path));

/** What T2S would refuse. The simulator of T2S goes by the same. */
export const T2S_CONVENTIONS: Convention[] = [
  referencesFitT2s('TxId', 'SttlmTpAndAddtlParams/CmonId'),
  {
    text: '`TradDt` is given, and both dates are plain dates. Otherwise the trade date is the settlement date, or the day in Berlin',
    whose: "T2S's",
    *check(body: XmlElement): Iterable<Objection> {
      if (!body.find('TradDtls/TradDt/Dt'))
        yield { at: body.get('TradDtls'), cause: 'TradDt is missing, so T2S gets the settlement date' };
      for (const at of allIn(body, 'TradDtls/TradDt/Dt/DtTm', 'TradDtls/SttlmDt/Dt/DtTm'))
        yield { at, cause: 'Give a plain date. Its day in Berlin counts' };
    },
  },
  {
    text: `\`FaceAmt\` has at most ${T2S_DIGITS} digits`,
    whose: "T2S's",
    check: (body) =>
      body
        .all('QtyAndAcctDtls/SttlmQty/Qty/FaceAmt')
        .filter((at) => readDecimal(at).precision(true) > T2S_DIGITS)
        .map((at) => ({ at, cause: `T2S rejects more than ${T2S_DIGITS} digits` })),
  },
  {
    text: '`Dpstry`, `Pty1` and `Pty2` are BICs. A participant or a client that is named in another way is left out',
    whose: "T2S's",
    check: (body) =>
      allIn(body, ...['Dpstry', 'Pty1', 'Pty2'].map((party) => `${otherSideIn(body)}/${party}/Id`))
        .filter((id) => !id.find('AnyBIC'))
        .map((at) => ({ at, cause: 'Give a BIC. This does not go to T2S, which gets the default instead' })),
  },
  {
    text: `\`Prty\` is ${T2S_PRIORITIES.join(', ')}, \`TradTxCond\` CCPN or XCPN, and \`SttlmTxCond\` NOMC or ADEA. Anything else is left out`,
    whose: "T2S's",
    check: (body) =>
      Object.entries(PASSED_CODES).flatMap(([path, allowed]) =>
        body
          .all(path)
          .filter(({ children }) => !allowed.includes(children[0]?.text ?? ''))
          .map((at) => ({ at, cause: `Only ${allowed.join(', ')} go to T2S, so this is left out` })),
      ),
  },
];

export const INSTRUCTION_GUIDELINE: Guideline = {
  title: 'Settlement instruction',
  types: ['sese.023.001.09', 'sese.023.001.11'],
  example: 'mobilise.xml',
  outline: OUTLINE,
  read: readInstruction,
  conventions: [
    {
      text: "The other side has `Dpstry` and `Pty1`. Otherwise the only route's CSD counts, and the counterparty itself",
      whose: "ISO's",
      *check(body: XmlElement): Iterable<Objection> {
        const side = otherSideIn(body);
        const at = body.find(side) ?? body;
        if (!body.find(`${side}/Dpstry`))
          yield { at, cause: `${side}/Dpstry is missing, so the default is the CSD of the route` };
        if (!body.find(`${side}/Pty1`))
          yield { at, cause: `${side}/Pty1 is missing, so the default is the counterparty's own BIC` };
      },
    },
    {
      text: '`COLI` is a receipt, and `COLO` a delivery',
      whose: 'Ours',
      check: (body) =>
        body
          .all('SttlmParams/SctiesTxTp/Cd')
          .filter(({ text }) => text === (otherSideIn(body) === 'DlvrgSttlmPties' ? 'COLO' : 'COLI'))
          .map((at) => ({ at, cause: 'It contradicts SctiesMvmntTp, which decides' })),
    },
    {
      text: 'A link has a `PrcgPos`. Otherwise it is only for information',
      whose: 'Ours',
      check: (body: XmlElement) =>
        body
          .all('Lnkgs')
          .filter((link) => !link.find('PrcgPos'))
          .map((at) => ({ at, cause: 'Without PrcgPos it counts as INFO, and nothing waits' })),
    },
    {
      text: 'The trade date is not after the settlement date, and the trade is not both cum and ex',
      whose: 'Ours',
      *check(body: XmlElement): Iterable<Objection> {
        const at = body.get('TradDtls');
        const [traded, settles] = ['TradDt', 'SttlmDt'].map((name) => readDay(at.find(`${name}/Dt`)));
        if (traded && settles && traded > settles) yield { at, cause: 'TradDt is after SttlmDt' };
        const conditions = at.all('TradTxCond/Cd').map(({ text }) => text);
        if (conditions.includes('CCPN') && conditions.includes('XCPN'))
          yield { at, cause: 'It has both CCPN and XCPN' };
      },
    },
    ...T2S_CONVENTIONS,
  ],
};

export const CANCELLATION_GUIDELINE: Guideline = {
  title: 'Cancellation request',
  types: ['sese.020.001.06', 'sese.020.001.07'],
  example: 'cancel.xml',
  read: readCancellationRequest,
  outline: `
  SctiesTxCxlReq
    AcctOwnrTxId oneOf
      SctiesSttlmTxId
        TxId Text35 # NONREF, where AcctSvcrTxId names it
        SctiesMvmntTp =DELI|RECE
        Pmt =FREE|APMT ignored
      SctiesFincgTxId,IntraPosMvmntId ignored # Such a request is rejected (X001)
      OthrTxId
        MsgNb? ignored
        Id Text35
    AcctSvcrTxId? Text35
    MktInfrstrctrTxId?,PrcrTxId? Text35 ignored
    AcctOwnr? OwnerWithLei ignored
    SfkpgAcct Account until:06
    SfkpgAcct? Account from:07
    BlckChainAdrOrWllt? ignored from:07
    TxDtls? ignored # The whole instruction is cancelled
    CxlRsn? ignored
      Cd oneOf
        Cd =BYIY|CANI|CANS|CANT|CANZ|CORP|CSUB|CTHP|CXLR|OTHR|SCEX
        Prtry Proprietary
      CorpActnEvtId? Text35
    FxCxl? ignored
    SplmtryData* Supplement ignored`,
};
