import { toBic11 } from '../../domain/access/parties';
import type { IsoDate } from '../../domain/dates';
import type { BusinessTime } from '../../domain/day/business-time';
import type { Decimal } from '../../domain/money';
import type { PoolFigures } from '../../domain/pools/figures';
import type { Draft } from '../gateway/message';
import { readDate, readDecimal, writeEuro } from '../values';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';
import type { PoolOwner } from './margin-call';

export interface ReportQuery {
  /** Like `colr.016.001.04`. */
  type: string | undefined;
  party: string | undefined;
  /** None means all the pools of the party. */
  pools: string[];
  /** Null for a search that is not for one date. */
  date: IsoDate | null | undefined;
}

/** admi.005. A request without criteria asks for the sender's own pools. */
export function readReportRequest(document: XmlElement): ReportQuery[] {
  const queries = document.all('RptQryReq/RptQryCrit/SchCrit').map((criteria): ReportQuery => {
    const [party, dates] = [criteria.textAt('PtyId/Id/AnyBIC'), criteria.find('DtSch')];
    return {
      type: criteria.textAt('MsgNmId'),
      party: party && toBic11(party),
      pools: criteria.all('AcctId').map((account) => account.textAt('EQ/Othr/Id') ?? ''),
      date: dates && (dates.find('EQDt') ? readDate(dates.get('EQDt')) : null),
    };
  });
  return queries.length > 0 ? queries : [{ type: undefined, party: undefined, pools: [], date: undefined }];
}

export const readQueryId = (document: XmlElement): string | undefined =>
  document.textAt('RptQryReq/MsgHdr/MsgId');

export interface ReportedPool extends PoolOwner {
  securities: Decimal;
  creditClaims: Decimal;
  triparty: Decimal;
  external: Decimal;
  deposits: Decimal;
  cash: Decimal;
  cashInterest: Decimal;
  /** A past day's `usable` is not kept. */
  figures(): Pick<PoolFigures, 'collateral' | 'credit' | 'free'> & { usable?: Decimal };
}

/** Before haircuts. Of the other kinds we know only the value that counts. */
export type MarketValues = Partial<Record<string, Decimal | null>> & Record<'SECU' | 'CCCL', Decimal | null>;

function valuationsOf(pool: ReportedPool, market: MarketValues): XmlContent[] {
  const kinds = {
    SECU: pool.securities,
    CCCL: pool.creditClaims,
    CTRC: pool.triparty,
    CEMC: pool.external,
    CFTD: pool.deposits,
    CASH: pool.cash.plus(pool.cashInterest),
  };
  return Object.entries(kinds)
    .filter(([, value]) => value.gt(0))
    .map(([kind, value]) => ({
      CollTp: kind,
      SttlmSts: 'STLD',

      ValtnAmts: {
        CollAmt: writeEuro(value),
        RptdCcyAndAmt: writeEuro(value),
        MktValAmt: writeEuro(market[kind] ?? value),
      },
    }));
}

/** colr.016. Party A is the NCB, which is exposed by the credit. */
export function writePoolReport(
  id: string,
  pool: ReportedPool,
  { now, businessDate }: BusinessTime,
  market: MarketValues,
): Draft {
  const { collateral, credit, usable, free } = pool.figures();
  const summary = {
    XpsdAmtPtyA: writeEuro(credit),
    XpsrTp: 'ECRT',
    TtlValOfColl: writeEuro(collateral),
    NetXcssDfcit: writeEuro(free.abs()),
    NetXcssDfcitInd: free.lt(0) ? 'SHOR' : 'LONG',
    ValtnDtTm: now.toISOString(),
    SummryDtls: usable && { CollReqrd: writeEuro(usable.minus(free)) },
  };
  const body = {
    RptParams: { RptId: id, RptDtAndTm: { DtTm: now.toISOString() }, Frqcy: 'ONDE', RptCcy: 'EUR' },
    Oblgtn: {
      PtyA: { Id: { AnyBIC: pool.ncb } },
      PtyB: { Id: { AnyBIC: pool.counterparty } },
      ValtnDt: { Dt: businessDate },
    },
    CollRpt: { AcctId: { Id: pool.id }, RptSummry: summary, CollValtn: valuationsOf(pool, market) },
  };
  return { type: 'colr.016.001.04', content: { CollAndXpsrRpt: body } };
}

export function readPoolReport(
  document: XmlElement,
): Pick<PoolFigures, 'collateral' | 'credit' | 'free'> & { pool: string } {
  const report = document.get('CollAndXpsrRpt/CollRpt');
  const amount = (name: string): Decimal => readDecimal(report.get(`RptSummry/${name}`));
  const sign = report.textAt('RptSummry/NetXcssDfcitInd') === 'SHOR' ? -1 : 1;
  return {
    pool: report.get('AcctId/Id').text,
    collateral: amount('TtlValOfColl'),
    credit: amount('XpsdAmtPtyA'),
    free: amount('NetXcssDfcit').times(sign),
  };
}
