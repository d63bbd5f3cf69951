import { BIC_PATTERN } from '../../domain/access/parties';
import type { Guideline, Objection } from '../guidelines/guideline';
import { XmlElement } from '../xml/element';
import { referencesFitT2s } from './t2s-limits';

const PARTY = `
      OrgId
        Nm? Text140 ignored
        PstlAdr? ignored
        Id? oneOf
          OrgId
            AnyBIC? OldBic until:01
            AnyBIC? Bic from:02
            LEI? Lei ignored from:02
            Othr* ignored
          PrvtId ignored
        CtryOfRes? Country ignored
        CtctDtls? ignored
      FIId
        FinInstnId
          BICFI? OldBic until:01
          BICFI? Bic from:02
          ClrSysMmbId? ignored # The token says who the user is
            ClrSysId? oneOf
              Cd Text5
              Prtry Text35
            MmbId Text35
          LEI? Lei ignored from:02
          Nm? Text140 ignored
          PstlAdr? ignored
          Othr?
            Id Text35 # The BIC of the sender's NCB
            SchmeNm? ignored
            Issr? Text35 ignored
        BrnchId? ignored`;

const RELATED = `
      CharSet? Text35
      Fr,To oneOf ${PARTY.replaceAll('\n', '\n  ')}
      BizMsgIdr,MsgDefIdr Text35
      BizSvc? Text35
      MktPrctc? from:03
      CreDt UtcDateTime until:01
      CreDt DateTime from:02
      BizPrcgDt? DateTime from:03
      CpyDplct? =CODU|COPY|DUPL
      PssblDplct? Flag
      Prty? Text35
      Sgntr? Signature`;

export const HEADER_GUIDELINE: Guideline = {
  title: 'Business application header',
  types: ['head.001.001.01', 'head.001.001.02', 'head.001.001.03', 'head.001.001.04'],
  example: 'mobilise.xml',
  outline: `
  AppHdr
    CharSet? Text35 ignored # The bytes and the XML declaration decide
    Fr,To oneOf ${PARTY}
    BizMsgIdr,MsgDefIdr Text35
    BizSvc? Text35 ignored
    MktPrctc? ignored from:02
      Regy Text350
      Id Text2048
    CreDt UtcDateTime ignored until:01
    CreDt DateTime ignored from:02
    BizPrcgDt? DateTime ignored from:02
    CpyDplct? =CODU|COPY|DUPL
    PssblDplct? Flag # Under the strict profile, a resend without it gets an admi.007
    Prty? Text35 ignored
    Sgntr? Signature ignored # It is not verified
    Rltd? ignored until:01 ${RELATED}
    Rltd* ignored from:02 ${RELATED}`,
  conventions: [
    {
      text: "A bank's copy (`COPY`, `CODU`) is for information, so it is refused under both profiles",
      whose: "ISO's",
      check: (header) =>
        header
          .all('CpyDplct')
          .filter(({ text }) => text !== 'DUPL')
          .map((at) => ({ at, cause: 'A copy is for information only', isFault: true })),
    },
    referencesFitT2s('BizMsgIdr'),
    {
      text: '`CreDt` is like `2026-12-21T07:00:00Z`, without fractions',
      whose: "T2S's",
      check: (header) =>
        header
          .all('CreDt')
          .filter(({ text }) => !/:\d\dZ$/.test(text.trim()))
          .map((at) => ({ at, cause: 'Give it in whole seconds, and end it with Z' })),
    },
    {
      text: "`Fr` and `To` have `BICFI`, and their parent's BIC in `Othr/Id`",
      whose: "T2S's",
      check: (header) =>
        [header.get('Fr'), header.get('To')]
          .filter(
            (party) =>
              !party.find('FIId/FinInstnId/BICFI') ||
              !BIC_PATTERN.test(party.textAt('FIId/FinInstnId/Othr/Id') ?? ''),
          )
          .map((at) => ({ at, cause: "Give BICFI, and the NCB's BIC in Othr/Id" })),
    },
    {
      text: '`Fr` has `ClrSysMmbId`, with `ECMS` in `ClrSysId/Prtry` and the user in `MmbId`',
      whose: "T2S's",
      *check(header: XmlElement): Iterable<Objection> {
        const system = header.textAt('Fr/FIId/FinInstnId/ClrSysMmbId/ClrSysId/Prtry');
        if (system !== 'ECMS' && system !== 'T2S')
          yield {
            at: header.get('Fr'),
            cause: 'Give ClrSysMmbId, with ECMS in ClrSysId/Prtry and the user in MmbId',
          };
      },
    },
  ],
};

export const FILE_GUIDELINE: Guideline = {
  title: 'File of messages',
  types: ['head.002.001.01'],
  hasOwnSchema: true,
  example: 'file.xml',
  outline: `
Xchg
  PyldDesc
    PyldData
      PyldIdr
      CreDtAndTm,PssblDplctFlg ignored # Each message says itself whether it may have come before
    ApplSpcfcs
      TtlNbOfDocs
      SysUsr,Sgntr ignored
    PyldTp,MnfstData ignored
  Pyld`,
};
