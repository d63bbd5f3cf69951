import type { Guideline } from '../guidelines/guideline';
export const PROPRIETARY_GUIDELINE: Guideline = {
  title: 'Request about a pool, or a report of CLM or T2S',
  types: ['camt.998.001.03'],
  hasOwnSchema: true,
  example: 'marginal-lending.xml',
  outline: `
PrtryMsg # Or CshMgmtPrtryMsg in the registered namespace, with the body in PrtryData/Data. There CreDtTm is ignored, and Tp unless it names another request. A fault has the plain path
  MsgHdr
  PrtryData
    MrgnlLndg,CntngcyLndg,EarlyRpmt,MaxCdtLine,CdtFrzg,Lmts # From a counterparty or its NCB
    Ovrdrft,FrgnCcyRpmt,CntngcyBal,CdtLineStmt # From CLM
    Rlctn # From T2S
    ReqSts,ModfyCdtLine,ClsLks # Only the ECMS sends these`,
};
