import { BIC_PATTERN, toBic11 } from '../../domain/access/parties';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import { FaultyMessage } from '../fault';
import { decimalAt, euroAt, firstDay, idAt, matchAt } from '../fields';
import type { Draft } from '../gateway/message';
import { ONLY_PAGE, readPagination, writeEuro, writeParty, type Pagination } from '../values';
import type { XmlElement } from '../xml/element';

/** A transaction as it now stands. Its amounts are totals in a report on flows too, so none can be counted twice. */
export interface ReportedDeal {
  reference: string;
  counterparty: string;
  /** The pool that feeds the credit line, unless it is given. */
  pool: string | null;
  exposure: Decimal;
  held: Decimal;
  stocks: { isin: string; quantity: Decimal }[];
}

/** A line of a report that cannot count. */
export interface BadLine {
  reference: string;
  counterparty: string | null;
  exposure: Decimal | null;
  cause: string;
}

export interface TripartyReport {
  kind: 'flows' | 'stocks';
  /** Its place among the agent's reports of one date, if the agent numbers them. */
  sequence: number | null;
  deals: ReportedDeal[];
}

/** colr.022 */
export function writeTripartyReport(
  id: string,
  date: IsoDate,
  { kind, sequence, deals }: TripartyReport,
): Draft {
  const body = {
    Pgntn: ONLY_PAGE,
    StmtGnlDtls: {
      StmtId: id,
      RptNb: sequence === null ? null : { Lng: String(sequence).padStart(5, '0') },
      StmtDtTm: { Dt: date },
      Frqcy: { Cd: kind === 'stocks' ? 'DAIL' : 'INDA' },
      UpdTp: { Cd: kind === 'stocks' ? 'COMP' : 'DELT' },
      CollSd: 'TAKE',
      StmtBsis: { Cd: 'EOSP' },
      SummryInd: 'false',
      ActvtyInd: String(deals.length > 0),
    },
    CollPties: {},
    Txs: deals.map(({ reference, counterparty, pool, exposure, held, stocks }) => ({
      TrptyAgtSvcPrvdrCollTxId: reference,
      XpsrTp: { Cd: 'CBCO' },
      CollPties: { PtyB: writeParty(counterparty), CollAcct: pool === null ? null : { Id: pool } },
      ExctnReqdDt: { Dt: { Dt: date } },
      ClsgDt: { Cd: { Cd: 'OPEN' } },
      ValtnAmts: { ValOfCollHeld: writeEuro(held), TtlXpsr: writeEuro(exposure) },
      SctiesBal: stocks.map(({ isin, quantity }) => ({
        FinInstrmId: { ISIN: isin },
        Qty: { Qty: { Qty: { FaceAmt: quantity.toFixed() } } },
      })),
    })),
  };
  return { type: 'colr.022.001.01', content: { TrptyCollAndXpsrRpt: body } };
}

const [REFERENCE, BANK, POOL] = [
  'TrptyAgtSvcPrvdrCollTxId',
  'CollPties/PtyB/Id/AnyBIC',
  'CollPties/CollAcct',
];

function readDeal(element: XmlElement): ReportedDeal {
  return {
    reference: element.get(REFERENCE).text,
    counterparty: toBic11(matchAt(element, BANK, BIC_PATTERN, 'a BIC')),
    pool: element.find(POOL) ? idAt(element, `${POOL}/Id`) : null,
    exposure: euroAt(element, 'ValtnAmts/TtlXpsr'),
    held: euroAt(element, 'ValtnAmts/ValOfCollHeld'),
    // What has no ISIN or no face amount cannot be valued, and so counts for nothing.
    stocks: element.all('SctiesBal').flatMap((balance) => {
      const [isin, quantity] = [balance.textAt('FinInstrmId/ISIN'), 'Qty/Qty/Qty/FaceAmt'];
      return isin !== undefined && balance.find(quantity)
        ? [{ isin, quantity: decimalAt(balance, quantity) }]
        : [];
    }),
  };
}

function readLine(element: XmlElement): ReportedDeal | BadLine {
  try {
    return readDeal(element);
  } catch (error) {
    if (!(error instanceof FaultyMessage)) throw error;
    const bic = element.textAt(BANK) ?? '';
    return {
      reference: element.get(REFERENCE).text,
      counterparty: BIC_PATTERN.test(bic) ? toBic11(bic) : null,
      exposure: null,
      cause: error.faults.map(({ cause }) => cause).join('; '),
    };
  }
}

export interface ReceivedReport extends TripartyReport, Pagination {
  id: string;
  date: IsoDate | null;
  unreadable: BadLine[];
}

export function readTripartyReport(document: XmlElement): ReceivedReport {
  const body = document.get('TrptyCollAndXpsrRpt');
  const lines = body.all('Txs').map(readLine);
  const sequence = body.find('StmtGnlDtls/RptNb')?.children[0]?.text ?? '';
  return {
    kind: body.textAt('StmtGnlDtls/UpdTp/Cd') === 'COMP' ? 'stocks' : 'flows',
    sequence: /^\d{1,5}$/.test(sequence) ? Number(sequence) : null,
    id: body.textAt('StmtGnlDtls/StmtId')?.slice(0, 35) ?? '',
    date: firstDay(body, 'StmtGnlDtls/StmtDtTm'),
    ...readPagination(body.get('Pgntn')),
    deals: lines.flatMap((line) => ('cause' in line ? [] : line)),
    unreadable: lines.flatMap((line) => ('cause' in line ? line : [])),
  };
}
