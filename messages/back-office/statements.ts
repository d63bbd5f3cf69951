import { BIC_PATTERN, toBic11 } from '../../domain/access/parties';
import type { IsoDate } from '../../domain/dates';
import { usualTimeOf } from '../../domain/day/events';
import { Decimal } from '../../domain/money';
import { bodyOf, decimalAt, euroAt, firstDay, idAt, isinAt, isTrueAt, matchAt } from '../fields';
import type { Draft } from '../gateway/message';
import { inWholeSeconds, latestInstantOf } from '../gateway/t2s-limits';
import { writeProprietary } from '../pools/proprietary';
import { type Pagination, writeEuro, writePagination } from '../values';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';
import { type Lines, readEachLine } from './lines';

export const CLAIMS_STATEMENT = 'colr.xxx.ccstatement';

export interface StatementHead extends Pagination {
  id: string;
  account: string;
  date: IsoDate;
  /** T2S gives a time too. */
  at?: string;
  /** The MsgId of the request, unless it is the day's own. */
  query?: string | undefined;
  /** The version that was asked for. */
  type?: string | undefined;
}

export interface HoldingLine {
  isin: string;
  quantity: string;
  /** The parts of it that elections and votes block. */
  elected?: string | null;
  voted?: string | null;
}

export const frequencyOf = ({ query }: StatementHead): XmlContent => ({
  Cd: query === undefined ? 'DAIL' : 'ADHO',
});

/** semt.002, of settled holdings */
export function writeHoldings(head: StatementHead, lines: HoldingLine[]): Draft {
  const body = {
    Pgntn: writePagination(head),
    StmtGnlDtls: {
      QryRef: head.query,
      StmtId: head.id,
      StmtDtTm: head.at === undefined ? { Dt: head.date } : { DtTm: head.at },
      Frqcy: frequencyOf(head),
      UpdTp: { Cd: 'COMP' },
      StmtBsis: { Cd: 'SETT' },
      ActvtyInd: String(lines.length > 0),
      SubAcctInd: 'false',
    },
    SfkpgAcct: { Id: head.account },
    BalForAcct: lines.map(({ isin, quantity, elected, voted }) => ({
      FinInstrmId: { ISIN: isin },
      AggtBal: { ShrtLngInd: 'LONG', Qty: { Qty: { Qty: { FaceAmt: quantity } } } },
      BalBrkdwn: Object.entries({ BLCA: elected, BLOV: voted }).map(([Cd, FaceAmt]) =>
        FaceAmt ? { SubBalTp: { Cd }, Qty: { ShrtLngInd: 'LONG', Qty: { Qty: { FaceAmt } } } } : null,
      ),
    })),
  };
  return {
    type: head.type ?? 'semt.002.001.10',
    content: { SctiesBalCtdyRpt: body },
    strictly(time) {
      const StmtDtTm = { DtTm: latestInstantOf(head.date, time) };
      return { SctiesBalCtdyRpt: { ...body, StmtGnlDtls: { ...body.StmtGnlDtls, StmtDtTm } } };
    },
  };
}

export interface HoldingsPage extends Pagination, Lines<HoldingLine> {
  account: string;
  date: IsoDate | null;
}

export function readHoldings(document: XmlElement): HoldingsPage {
  const body = bodyOf(document);
  return {
    number: Number(matchAt(body, 'Pgntn/PgNb', /^\d{1,5}$/, 'a page number')),
    isLast: isTrueAt(body, 'Pgntn/LastPgInd'),
    account: idAt(body, 'SfkpgAcct/Id'),
    date: firstDay(body, 'StmtGnlDtls/StmtDtTm'),
    ...readEachLine(body.all('BalForAcct'), readHolding, isinOf),
  };
}

const isinOf = (line: XmlElement): string => isinAt(line, 'FinInstrmId');

const readHolding = (line: XmlElement): HoldingLine => ({
  isin: isinOf(line),
  quantity: decimalAt(line, 'AggtBal/Qty/Qty/Qty/FaceAmt')
    .times(isShort(line) ? -1 : 1)
    .toFixed(),
});

function isShort(line: XmlElement): boolean {
  const path = 'AggtBal/ShrtLngInd';
  return line.find(path) !== undefined && matchAt(line, path, /^(LONG|SHOR)$/, 'LONG or SHOR') === 'SHOR';
}

export interface TransactionLine extends HoldingLine {
  reference: string;
  cause: 'settlement' | 'corporate-action';
  /** The statement's date by default. */
  effectiveDate?: IsoDate;
}

/** semt.017. A negative quantity is a delivery. */
export function writeTransactions(head: StatementHead, lines: TransactionLine[]): Draft {
  const body = {
    Pgntn: writePagination(head),
    StmtGnlDtls: {
      QryRef: head.query,
      StmtId: head.id,
      StmtPrd: { FrDtToDt: { FrDt: head.date, ToDt: head.date } },
      Frqcy: frequencyOf(head),
      StmtBsis: { Cd: 'SETT' },
      ActvtyInd: String(lines.length > 0),
      SubAcctInd: 'false',
    },
    SfkpgAcct: { Id: head.account },
    FinInstrmDtls: lines.map(({ isin, quantity, reference, cause, effectiveDate = head.date }) => ({
      FinInstrmId: { ISIN: isin },
      Tx: {
        AcctOwnrTxId: reference,
        TxDtls: {
          TxActvty: { Cd: cause === 'settlement' ? 'SETT' : 'CORP' },
          SctiesMvmntTp: quantity.startsWith('-') ? 'DELI' : 'RECE',
          Pmt: 'FREE',
          PstngQty: { Qty: { FaceAmt: quantity.replace('-', '') } },
          FctvSttlmDt: { Dt: effectiveDate },
        },
      },
    })),
  };
  return {
    type: head.type ?? 'semt.017.001.09',
    content: { SctiesTxPstngRpt: body },
    strictly(time) {
      const FrDtTm = inWholeSeconds(usualTimeOf('start-of-day', head.date).toISOString());
      const StmtPrd = { FrDtTmToDtTm: { FrDtTm, ToDtTm: latestInstantOf(head.date, time) } };
      return { SctiesTxPstngRpt: { ...body, StmtGnlDtls: { ...body.StmtGnlDtls, StmtPrd } } };
    },
  };
}

export type ClaimLine = Record<'id' | 'reference' | 'outstanding' | 'value', string>;

export function writeClaimsStatement(head: StatementHead, lines: ClaimLine[]): Draft {
  const body = {
    GrpHdr: { MsgId: head.id, BizDt: head.date, AcctId: head.account, MsgPgntn: writePagination(head) },
    Clm: lines.map(({ id, reference, outstanding, value }) => ({
      CCRef: reference,
      ECMSCCId: id,
      OutstdAmt: writeEuro(new Decimal(outstanding)),
      CollVal: writeEuro(new Decimal(value)),
    })),
  };
  return { type: CLAIMS_STATEMENT, content: { CrdtClmsStmt: body } };
}

export interface StatedLine {
  counterparty: string;
  amount: Decimal;
}

/** CLM's credit lines at the end of the day. */
export const writeLineStatement = (id: string, lines: StatedLine[]): Draft =>
  writeProprietary(id, {
    CdtLineStmt: {
      Line: lines.map(({ counterparty, amount }) => ({ AcctOwnr: counterparty, Amt: writeEuro(amount) })),
    },
  });

const ownerOf = (line: XmlElement): string => toBic11(matchAt(line, 'AcctOwnr', BIC_PATTERN, 'a BIC'));

export const readLineStatement = (body: XmlElement): Lines<StatedLine> =>
  readEachLine(
    body.all('Line'),
    (line) => ({ counterparty: ownerOf(line), amount: euroAt(line, 'Amt') }),
    ownerOf,
  );
