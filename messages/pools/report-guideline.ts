import type { Guideline } from '../guidelines/guideline';
import { readReportRequest } from './pool-report';

const PARTY = `
          Id oneOf
            AnyBIC Bic
            PrtryId,NmAndAdr ignored
          LEI? Lei ignored`;

export const REPORT_REQUEST_GUIDELINE: Guideline = {
  title: 'Report request',
  types: ['admi.005.001.01', 'admi.005.001.02'],
  example: 'pool-report.xml',
  read: readReportRequest,
  outline: `
  RptQryReq
    MsgHdr
      MsgId Text35 # A statement repeats it as QryRef
      CreDtTm? DateTime ignored
      ReqTp?,OrgnlBizQry? ignored
      QryNm? Text35 ignored
    RptQryCrit* # Without any, it asks for the sender's own pools
      NewQryNm? Text35 ignored
      SchCrit
        AcctId* oneOf
          EQ oneOf
            IBAN refused
            Othr
              Id Text35 # A pool, or one of its accounts
              SchmeNm? ignored
              Issr? Text35 ignored
          CTTxt,NCTTxt refused
        Bal*,RptNm? ignored
        MsgNmId? Text35
        PtyId ${PARTY}
        RspnsblPtyId? ignored ${PARTY}
        DtSch? oneOf
          FrDt,ToDt,FrToDt,NEQDt ignored # Only one date can be asked for (M015)
          EQDt Date
        SchdldTm?,Evt? ignored # The report is written at once
    SplmtryData* Supplement ignored`,
  conventions: [
    {
      text: "An account's id has at most 34 characters. Ask for a pool with a longer one by one of its accounts",
      whose: "ISO's",
      check: (body) =>
        body
          .all('RptQryCrit/SchCrit/AcctId/EQ/Othr/Id')
          .filter(({ text }) => Array.from(text).length > 34)
          .map((at) => ({ at, cause: 'It has more than 34 characters' })),
    },
  ],
};
