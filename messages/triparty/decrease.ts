import { ZERO, type Decimal } from '../../domain/money';
import type { Reason } from '../../domain/rules';
import type { Draft } from '../gateway/message';
import { ONLY_PAGE, readDecimal, writeEuro, writeParty } from '../values';
import type { XmlElement } from '../xml/element';
import { shorten, type XmlContent } from '../xml/write';

// colr.021, colr.019 and colr.020 are the question, the answer and the outcome of one decrease.

export interface Decrease {
  /** The agent's ids of the allegement and of the transaction. */
  reference: string;
  deal: string;
  ncb: string;
  counterparty: string;
  newAmount: Decimal;
}

const idsOf = ({ reference, deal }: Decrease): XmlContent => ({
  TrptyAgtSvcPrvdrCollInstrId: reference,
  TrptyAgtSvcPrvdrCollTxId: deal,
});

/** Party A is the NCB, which takes the collateral. */
function termsOf({ ncb, counterparty, newAmount }: Decrease, parameters: XmlContent = {}): XmlContent {
  return {
    GnlParams: {
      CollInstrTp: { Cd: newAmount.isZero() ? 'TERM' : 'PADJ' },
      XpsrTp: { Cd: 'CBCO' },
      CollSd: 'TAKE',
      ...parameters,
    },
    CollPties: { PtyA: writeParty(ncb), PtyB: writeParty(counterparty) },
    DealTxDtls: { ClsgDt: { Cd: { Cd: 'OPEN' } }, DealDtlsAmt: { Tx: { Amt: writeEuro(newAmount) } } },
    DealTxDt: {},
  };
}

export function writeAllegement(decrease: Decrease): Draft {
  const body = { TxInstrId: idsOf(decrease), Pgntn: ONLY_PAGE, ...termsOf(decrease) };
  return { type: 'colr.021.001.01', content: { TrptyCollAllgmtNtfctn: body } };
}

/** `newAmount` is undefined for anything but a closure or a new amount. */
export function readAllegement(
  document: XmlElement,
): Pick<Decrease, 'reference' | 'deal'> & { newAmount: Decimal | undefined } {
  const body = document.get('TrptyCollAllgmtNtfctn');
  const [type, amount] = [
    body.textAt('GnlParams/CollInstrTp/Cd'),
    body.find('DealTxDtls/DealDtlsAmt/Tx/Amt'),
  ];
  return {
    reference: body.get('TxInstrId/TrptyAgtSvcPrvdrCollInstrId').text,
    deal: body.get('TxInstrId/TrptyAgtSvcPrvdrCollTxId').text,
    newAmount: type === 'TERM' ? ZERO : type === 'PADJ' ? amount && readDecimal(amount) : undefined,
  };
}

/** It approves, unless there are reasons. */
export function writeResponse(id: string, decrease: Decrease, reasons: Reason[]): Draft {
  const note = reasons.map(({ code, text = '' }) => `${code} ${text}`).join('; ');
  const response = note
    ? { RspnSts: { Cd: 'DKNY' }, AddtlInf: { Note: shorten(note, 350) } }
    : { RspnSts: { Cd: 'CONF' } };
  const body = {
    TxInstrId: { ClntCollInstrId: id, ...idsOf(decrease) },
    Pgntn: ONLY_PAGE,
    ...termsOf(decrease, response),
  };
  return { type: 'colr.019.001.01', content: { TrptyCollTxInstr: body } };
}

export function readResponse(document: XmlElement): { id: string; reference: string; isApproved: boolean } {
  const body = document.get('TrptyCollTxInstr');
  return {
    id: body.get('TxInstrId/ClntCollInstrId').text,
    reference: body.get('TxInstrId/TrptyAgtSvcPrvdrCollInstrId').text,
    isApproved: body.textAt('GnlParams/RspnSts/Cd') === 'CONF',
  };
}

export function writeOutcome(id: string, decrease: Decrease, isCancelled: boolean): Draft {
  const body = {
    TxInstrId: { ClntCollInstrId: id, ...idsOf(decrease) },
    Pgntn: ONLY_PAGE,
    InstrPrcgSts: isCancelled ? { Canc: { NoSpcfdRsn: 'NORE' } } : { Prcd: {} },
    ...termsOf(decrease),
  };
  return { type: 'colr.020.001.01', content: { TrptyCollTxInstrPrcgStsAdvc: body } };
}

export function readOutcome(document: XmlElement): {
  id: string;
  reference: string | undefined;
  isCancelled: boolean;
} {
  const body = document.get('TrptyCollTxInstrPrcgStsAdvc');
  return {
    id: body.get('TxInstrId/ClntCollInstrId').text,
    reference: body.textAt('TxInstrId/TrptyAgtSvcPrvdrCollInstrId'),
    isCancelled: ['Canc', 'Rjctd'].some((status) => body.find(`InstrPrcgSts/${status}`)),
  };
}
