export const EVENT_TYPES = `ACTV ATTI BIDS BONU BPUT BRUP CAPD CAPG CAPI CERT CHAN CLSA CONS CONV COOP CREV DECR DETI DFLT DLST DRAW
  DRCA DRIP DSCL DTCH DVCA DVOP DVSC DVSE EXOF EXRI EXTM EXWA INCR INTR LIQU MCAL MRGR NOOF ODLT OTHR PARI PCAL PDEF PINK PLAC PPMT
  PRED PRIO REDM REDO REMK RHDI RHTS SHPR SMAL SOFF SPLF SPLR SUSP TEND TREC WRTH WTRC`;

const OPTION_TYPES = `ABST BSPL BUYA CASE CASH CERT CEXC CONN CONY CTEN EXER LAPS MKDW MKUP MPUT NOAC NOQU OFFR OTHR OVER PRUN QINV
  SECU SLLE TAXI`;

export const codes = (list: string): string => `=${list.split(/\s+/).join('|')}`;

/** The parts that several guidelines have. */
export const BLOCKS = `
  Proprietary
    Id Code4
    Issr Text35
    SchmeNm? Text35
  ProprietaryId
    Id,Issr,SchmeNm? Text35
  Day oneOf
    Dt Date
    DtTm DateTime
  Address
    AdrTp? =ADDR|PBOX|HOME|BIZZ|MLTO|DLVY
    AdrLine{0,5},StrtNm? Text70
    BldgNb?,PstCd? Text16
    TwnNm?,CtrySubDvsn? Text35
    Ctry Country
  Owner oneOf
    AnyBIC Bic
    PrtryId ProprietaryId
  OwnerWithLei
    Id Owner
    LEI? Lei
  Account
    Id Text35
    Tp? Proprietary ignored
    Nm? Text70 ignored
  Security
    ISIN? Isin
    OthrId* ignored
      Id Text35
      Sfx? Text16
      Tp oneOf
        Cd Text4
        Prtry Text35
    Desc? Text140 ignored
  Quantity oneOf
    Unit Number
    FaceAmt,AmtsdVal FaceAmount
    DgtlTknUnit refused from:11
  EventType oneOf
    Cd ${codes(EVENT_TYPES)}
    Prtry Proprietary
  Supplement
    PlcAndNm? Text350
    Envlp Foreign
  OptionNumber oneOf
    Nb Digits3
    Cd refused
  OptionType oneOf
    Cd ${codes(OPTION_TYPES)}
    Prtry Proprietary
`;
