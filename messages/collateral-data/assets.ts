import { ECMS_BIC } from '../../domain/access/parties';
import type { IsoDate } from '../../domain/dates';
import type { Draft } from '../gateway/message';
import { writeProprietary } from '../pools/proprietary';
import { writeParty } from '../values';
import type { XmlElement } from '../xml/element';

// What the ECMS tells T2S and the triparty agents each day. It speaks for all NCBs at once.

const ECMS = { OrgId: writeParty(ECMS_BIC) };

/** reda.025 for assets that have become eligible, and reda.075 for those that no longer are. */
export function writeEligibility(id: string, isins: string[], areEligible: boolean): Draft {
  const body = {
    MsgHdr: { MsgId: id },
    ElgblScty: { SctyId: isins.map((isin) => ({ ISIN: isin })), PtyId: ECMS },
  };
  return areEligible
    ? { type: 'reda.025.001.01', content: { ElgblSctiesCreReq: body } }
    : { type: 'reda.075.001.01', content: { ElgblSctiesDeltnReq: body } };
}

export const readEligibility = (document: XmlElement): string[] =>
  document.children.flatMap((body) => body.all('ElgblScty/SctyId/ISIN')).map(({ text }) => text);

/** Euro for each unit of face amount, after all haircuts. */
export interface UnitValue {
  isin: string;
  value: string;
  /** Of a covered bond, for a bank that is closely linked to it. */
  ownUseValue: string | null;
}

/** reda.024 */
export function writeValues(id: string, date: IsoDate, values: UnitValue[]): Draft {
  const lines = values.map(({ isin, value, ownUseValue }) => ({
    SctyId: { ISIN: isin },
    ValtnDt: date,
    ValtnCcy: 'EUR',
    ValtnPric: { Coeff: value },
    ValtnClsLkPric: ownUseValue && { Coeff: ownUseValue },
  }));
  return {
    type: 'reda.024.001.01',
    content: { CollValCreReq: { MsgHdr: { MsgId: id }, CollVal: lines, PtyId: ECMS } },
  };
}

export const readValues = (document: XmlElement): Omit<UnitValue, 'ownUseValue'>[] =>
  document
    .all('CollValCreReq/CollVal')
    .map((line) => ({ isin: line.get('SctyId/ISIN').text, value: line.get('ValtnPric/Coeff').text }));

export interface AssetLink {
  isin: string;
  counterparty: string;
  mayUse: boolean;
}

/** The first page of a round replaces all the links that were sent before. */
export function writeCloseLinks(id: string, links: AssetLink[], isFirst: boolean): Draft {
  const lines = links.map(({ isin, counterparty, mayUse }) => ({
    ISIN: isin,
    AcctOwnr: counterparty,
    OwnUseInd: String(mayUse),
  }));
  return writeProprietary(id, { ClsLks: { RplcInd: String(isFirst), Lk: lines } });
}

export function readCloseLinks(body: XmlElement): { isFirst: boolean; links: Omit<AssetLink, 'mayUse'>[] } {
  const links = body
    .all('Lk')
    .map((link) => ({ isin: link.get('ISIN').text, counterparty: link.get('AcctOwnr').text }));
  return { isFirst: body.textAt('RplcInd') === 'true', links };
}

/** reda.028 */
export function writeDataStatus(id: string, original: string, status: 'COMP' | 'REJT'): Draft {
  const body = { MsgHdr: { MsgId: id, OrgnlBizInstr: { MsgId: original } }, StsRsn: { Sts: status } };
  return { type: 'reda.028.001.01', content: { CollDataStsAdvc: body } };
}

export function readDataStatus(document: XmlElement): {
  original: string;
  status: string | undefined;
  reason: string;
} {
  const body = document.get('CollDataStsAdvc');
  const reasons = [...body.all('StsRsn/Rsn/Rsn/Cd'), ...body.all('StsRsn/Rsn/AddtlInf')];
  return {
    original: body.get('MsgHdr/OrgnlBizInstr/MsgId').text,
    status: body.textAt('StsRsn/Sts'),
    reason: reasons.map(({ text }) => text).join(' '),
  };
}
