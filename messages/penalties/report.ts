import { BIC_PATTERN, toBic11 } from '../../domain/access/parties';
import { unique } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import { Decimal, sum, ZERO } from '../../domain/money';
import type { PenaltyType } from '../../domain/securities/penalties';
import { type Lines, readEachLine } from '../back-office/lines';
import { bodyOf, dateAt, elementAt, euroAt, firstDay, idAt, isTrueAt, matchAt } from '../fields';
import type { Draft } from '../gateway/message';
import { ONLY_PAGE, refuseValue, writeEuro, writeParty } from '../values';
import { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';
export interface PenaltyLine {
  reference: string;
  type: PenaltyType;
  /** Positive when the recipient of the report pays. Zero for one that is removed. */
  amount: Decimal;
  date: IsoDate | null;
  /** The account owner's reference of the instruction, and then the servicers'. */
  instruction: string[];
}

export interface PenaltyStatement {
  reference: string;
  kind: 'daily' | 'monthly';
  /** The first day, for a month. */
  date: IsoDate;
  /** Whose penalties they are. An empty report need not say. */
  party: string | null;
  isLast: boolean;
  net: Decimal;
  payableOn: IsoDate | null;
}

export interface WrittenPenalty extends PenaltyLine {
  date: IsoDate;
  isin: string;
}

/** Seen from the recipient. */
const signed = (amount: Decimal): XmlContent => ({
  Amt: writeEuro(amount.abs()),
  CdtDbt: amount.isZero() ? null : amount.gt(0) ? 'DBIT' : 'CRDT',
});

function writeLine({
  reference,
  type,
  amount,
  date,
  isin,
  instruction: [own, servicer],
}: WrittenPenalty): XmlContent {
  return {
    Id: { MktInfrstrctrId: reference },
    Tp: type,
    Sts: { Sts: { Cd: amount.isZero() ? 'REMO' : 'ACTV' } },
    CmptdAmt: signed(amount),
    ClctnMtd: 'SECU',
    NbOfDays: '1',
    ClctnData: { Dt: date, FinInstrmAttrbts: { Id: { ISIN: isin } } },
    RltdTx: { Ref: { AcctOwnrTxId: own, AcctSvcrTxId: servicer } },
  };
}

/** semt.044. The other side of each penalty is given as the servicer, through which it is paid. */
export function writePenalties(
  servicer: string,
  { reference, kind, date, party, net, payableOn }: Omit<PenaltyStatement, 'isLast'> & { party: string },
  lines: WrittenPenalty[],
): Draft {
  const body = {
    RptPgntn: ONLY_PAGE,
    RptGnlDtls: {
      RptId: reference,
      RptPrd: kind === 'daily' ? { Dt: date } : { DtMnth: date.slice(0, 7) },
      Frqcy: { Cd: kind === 'daily' ? 'DAIL' : 'MNTH' },
      ActvtyInd: String(lines.length > 0),
    },
    AcctSvcr: writeParty(servicer),
    Pnlty: {
      Ccy: 'EUR',
      PtyId: { Id: writeParty(party) },
      AggtdAmt: { GblNetAmt: signed(net) },
      CshSttlmDt: payableOn,
      PnltyPerCtrPty: {
        PtyId: { Id: writeParty(servicer) },
        AggtdNetAmt: signed(sum(lines.map(({ amount }) => amount))),
        PnltyDtls: lines.map(writeLine),
      },
    },
  };
  return { type: 'semt.044.001.01', content: { SctiesTxPnltiesRpt: body } };
}

/** An amount without a direction could be either. */
function readSigned(parent: XmlElement, path: string): Decimal {
  const amount = euroAt(parent, `${path}/Amt`);
  if (amount.isZero()) return ZERO;
  return matchAt(parent, `${path}/CdtDbt`, /^(CRDT|DBIT)$/, 'CRDT or DBIT') === 'DBIT'
    ? amount
    : amount.negated();
}

const referenceOf = (details: XmlElement): string =>
  matchAt(details, 'Id/MktInfrstrctrId', /^.{1,16}$/u, 'a text of up to 16 characters');

function readLine(details: XmlElement, dateOfBlock: IsoDate | null): PenaltyLine {
  const status = details.find('Sts')
    ? matchAt(details, 'Sts/Sts/Cd', /^(ACTV|NCOM|REMO)$/, 'ACTV, NCOM or REMO')
    : 'ACTV';
  const days = details.all('ClctnData').map((day) => dateAt(day, 'Dt'));
  const paths = ['AcctOwnrTxId', 'AcctSvcrTxId', 'MktInfrstrctrTxId'].map((name) => `RltdTx/Ref/${name}`);
  return {
    reference: referenceOf(details),
    type: matchAt(details, 'Tp', /^(SEFP|LMFP)$/, 'SEFP or LMFP') as PenaltyType,
    amount: status === 'ACTV' ? readSigned(details, 'CmptdAmt') : ZERO,
    date: dateOfBlock ?? days.sort().at(-1) ?? null,
    instruction: paths.filter((path) => details.find(path)).map((path) => idAt(details, path)),
  };
}

function readPeriod(general: XmlElement): Pick<PenaltyStatement, 'kind' | 'date'> {
  if (general.find('RptPrd/DtMnth'))
    return {
      kind: 'monthly',
      date: `${matchAt(general, 'RptPrd/DtMnth', /^[1-9]\d{3}-(0[1-9]|1[0-2])(Z|[+-]\d\d:\d\d)?$/, 'a month').slice(0, 7)}-01`,
    };
  const isMonthly = general.textAt('Frqcy/Cd')?.trim() === 'MNTH';
  if (!isMonthly)
    return {
      kind: 'daily',
      date: firstDay(general, 'RptPrd', 'RptDt') ?? refuseValue(general, 'has no date'),
    };
  const [from, to] = [dateAt(general, 'RptPrd/FrDtToDt/FrDt'), dateAt(general, 'RptPrd/FrDtToDt/ToDt')];
  if (from.slice(0, 7) !== to.slice(0, 7)) refuseValue(general, 'has a period of more than one month');
  return { kind: 'monthly', date: `${from.slice(0, 7)}-01` };
}

function readParty(body: XmlElement): string | null {
  const bicAt = (parent: XmlElement, path: string): string =>
    toBic11(matchAt(parent, `${path}/Id/AnyBIC`, BIC_PATTERN, 'a BIC'));
  const [party, another] = unique(body.all('Pnlty').map((block) => bicAt(block, 'PtyId/Id')));
  if (another !== undefined) refuseValue(body, 'is about several parties. Send a report for each');
  return party ?? (body.find('AcctOwnr/Id/AnyBIC') ? bicAt(body, 'AcctOwnr') : null);
}

const netOf = (block: XmlElement): Decimal =>
  block.find('AggtdAmt/GblNetAmt')
    ? readSigned(block, 'AggtdAmt/GblNetAmt')
    : sum(block.all('PnltyPerCtrPty').map((other) => readSigned(other, 'AggtdNetAmt')));

export function readPenalties(document: XmlElement): PenaltyStatement & Lines<PenaltyLine> {
  const body = bodyOf(document);
  const general = elementAt(body, 'RptGnlDtls');
  const period = readPeriod(general);
  const blocks = body.all('Pnlty');
  const dates = new Map(
    blocks.flatMap((block) => {
      const date = period.kind === 'daily' ? firstDay(block, 'Dt') : null;
      return block.all('PnltyPerCtrPty/PnltyDtls').map((details) => [details, date] as const);
    }),
  );
  const payable = blocks
    .filter((block) => block.find('CshSttlmDt'))
    .map((block) => dateAt(block, 'CshSttlmDt'));
  return {
    ...period,
    reference: idAt(general, 'RptId'),
    party: readParty(body),
    isLast: !body.find('RptPgntn') || isTrueAt(body, 'RptPgntn/LastPgInd'),
    net: period.kind === 'monthly' ? sum(blocks.map(netOf)) : ZERO,
    payableOn: payable.sort().at(-1) ?? null,
    ...readEachLine(
      [...dates.keys()],
      (details) => readLine(details, dates.get(details) ?? null),
      referenceOf,
    ),
  };
}
