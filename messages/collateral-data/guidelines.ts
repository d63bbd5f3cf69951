import type { Guideline } from '../guidelines/guideline';

const STATUS: Guideline = {
  title: 'Status of collateral data',
  types: ['reda.028.001.01'],
  sender: 'T2S or a triparty agent',
  example: 'reda.028.001.01.xml',
  outline: `
CollDataStsAdvc
  StsRsn
  MsgHdr
    OrgnlBizInstr
      MsgId
      MsgNmId,CreDtTm ignored
    MsgId,CreDtTm ignored
  StsRsnAndFinInstrm,SplmtryData ignored # Data without StsRsn/Sts stays unanswered, and becomes a task`,
};

export const DATA_GUIDELINES = [STATUS];
