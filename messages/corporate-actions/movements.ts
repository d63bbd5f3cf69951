import { grossOf, type Movement } from '../../domain/corporate-actions/event';
import type { IsoDate } from '../../domain/dates';
import { Decimal, sum, ZERO } from '../../domain/money';
import { MESSAGE_RULES } from '../../domain/rules';
import { FaultyMessage } from '../fault';
import { bodyOf, codeAt, currencyAt, decimalAt, elementAt, idAt, isinAt, signIn } from '../fields';
import type { Draft } from '../gateway/message';
import { inT2sLength } from '../gateway/t2s-limits';
import { readDecimal } from '../values';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';
import { eventIdsOf, type Named } from './notices';

const sideOf = (amount: Decimal): string => (amount.lt(0) ? 'DBIT' : 'CRDT');
const confirmedBalance = (balance: string): XmlContent => ({
  Bal: { ShrtLngPos: 'LONG', QtyChc: { Qty: { FaceAmt: balance } } },
});

type Amounts = Record<'net' | 'gross' | 'tax' | 'charges', XmlContent | undefined>;

/** Where the CSD has deducted nothing from anybody, there is only the net amount. */
function cashOf(movement: Movement, write: (amounts: Amounts) => XmlContent): XmlContent | null {
  const { cash, currency, tax = '0', charges = '0' } = movement;
  const gross = grossOf(movement);
  const written = (amount: Decimal): XmlContent => ({ '@Ccy': currency, '#text': amount.abs().toFixed() });
  const ifAny = (amount: string): XmlContent | undefined =>
    Number(amount) === 0 ? undefined : written(new Decimal(amount));
  const net = new Decimal(cash);
  if (net.isZero() && gross.isZero()) return null;
  const deductions =
    movement.tax === undefined && movement.charges === undefined
      ? { gross: undefined, tax: undefined, charges: undefined }
      : { gross: written(gross), tax: written(new Decimal(tax)), charges: ifAny(charges) };
  return { CdtDbtInd: sideOf(net.isZero() ? gross : net), ...write({ net: written(net), ...deductions }) };
}

function securitiesOf(
  { isin }: Named,
  { given, newIsin, received }: Movement,
  dates: XmlContent,
): XmlContent[] {
  const changes = [
    [isin, new Decimal(given).negated()],
    [newIsin, new Decimal(received)],
  ] as const;
  return changes
    .filter(([, change]) => !change.isZero())
    .map(([ISIN, change]) => ({
      FinInstrmId: { ISIN },
      CdtDbtInd: sideOf(change),
      PstngQty: { Qty: { FaceAmt: change.abs().toFixed() } },
      ...dates,
    }));
}

/** seev.035 */
export function writeAdvice(event: Named, movement: Movement, date: IsoDate): Draft {
  const body = {
    MvmntPrlimryAdvcGnlInf: { Tp: 'NEWM' },
    CorpActnGnlInf: {
      ...eventIdsOf(event),
      MndtryVlntryEvtTp: { Cd: event.participation },
      UndrlygScty: { FinInstrmId: { ISIN: event.isin } },
    },
    AcctDtls: { AcctsListAndBalDtls: { SfkpgAcct: movement.account } },
    CorpActnMvmntDtls: {
      OptnNb: movement.option.number,
      OptnTp: { Cd: movement.option.type },
      DfltPrcgOrStgInstr: { DfltOptnInd: String(event.participation === 'MAND') },
      CshMvmntDtls: cashOf(movement, ({ net, gross, tax, charges }) => ({
        AmtDtls: {
          GrssCshAmt: gross,
          NetCshAmt: gross && net,
          WhldgTaxAmt: tax,
          ChrgsAmt: charges,
          EntitldAmt: net,
        },
        DtDtls: { PmtDt: { Dt: { Dt: event.paymentDate ?? date } } },
      })),
    },
  };
  return { type: 'seev.035.001.11', content: { CorpActnMvmntPrlimryAdvc: body } };
}

/** seev.036 */
export function writeMovementConfirmation(event: Named, movement: Movement, date: IsoDate): Draft {
  const DtDtls = { PstngDt: { Dt: date } };
  const { claim } = movement;
  const body = {
    OthrDocId: claim && { Id: { AcctOwnrDocId: claim }, DocNb: { ShrtNb: '023' } },
    CorpActnGnlInf: { ...eventIdsOf(event), FinInstrmId: { ISIN: event.isin } },
    AcctDtls: { SfkpgAcct: movement.account, Bal: { ConfdBal: confirmedBalance(movement.balance) } },
    CorpActnDtls: claim && { AddtlBizPrcInd: { Cd: 'CLAI' } },
    CorpActnConfDtls: {
      OptnNb: { Nb: movement.option.number },
      OptnTp: { Cd: movement.option.type },
      SctiesMvmntDtls: securitiesOf(event, movement, { DtDtls }),
      CshMvmntDtls: cashOf(movement, ({ net, gross, tax, charges }) => ({
        AmtDtls: {
          PstngAmt: net,
          GrssCshAmt: gross,
          NetCshAmt: gross && net,
          MktClmAmt: claim && net,
          WhldgTaxAmt: tax,
          ChrgsAmt: charges,
        },
        DtDtls,
      })),
    },
  };
  return { type: 'seev.036.001.11', content: { CorpActnMvmntConf: body } };
}

/** seev.037 */
export function writeReversal(event: Named, movement: Movement, date: IsoDate, confirmation: string): Draft {
  const PstngDt = { Dt: date };
  const body = {
    MvmntConfId: { Id: confirmation },
    CorpActnGnlInf: { ...eventIdsOf(event), FinInstrmId: { ISIN: event.isin } },
    AcctDtls: { SfkpgAcct: movement.account, ConfdBal: confirmedBalance(movement.balance) },
    CorpActnConfDtls: {
      OptnNb: { Nb: movement.option.number },
      OptnTp: { Cd: movement.option.type },
      SctiesMvmntDtls: securitiesOf(event, movement, { PstngDt }),
      CshMvmntDtls: cashOf(movement, ({ net }) => ({ PstngDt, PstngAmt: net })),
    },
  };
  return {
    type: 'seev.037.001.11',
    content: { CorpActnMvmntRvslAdvc: body },
    strictly: () => ({ CorpActnMvmntRvslAdvc: { ...body, MvmntConfId: { Id: inT2sLength(confirmation) } } }),
  };
}

export const readReversed = (document: XmlElement): string => idAt(bodyOf(document), 'MvmntConfId/Id');

export function reversalOf(movement: Movement): Movement {
  const negated = (amount: string): string => ZERO.minus(amount).toFixed();
  return {
    ...movement,
    cash: negated(movement.cash),
    tax: movement.tax && negated(movement.tax),
    charges: movement.charges && negated(movement.charges),
    given: negated(movement.given),
    received: negated(movement.received),
  };
}

function only<Value>(values: Value[], what: string): Value | undefined {
  if (new Set(values).size <= 1) return values[0];
  throw new FaultyMessage({ rule: MESSAGE_RULES.schema, cause: `One message may have only one ${what}` });
}

const GROSS = ['GrssCshAmt', 'GrssAmt'];
const TAXES = [
  'WhldgTaxAmt',
  'ScndLvlTaxAmt',
  'AddtlTaxAmt',
  'EUTaxRtntnAmt',
  'FATCATaxAmt',
  'NRATaxAmt',
  'BckUpWhldgTaxAmt',
  'TaxOnIncmAmt',
];

type Flow = Record<'cash' | 'tax' | 'charges', Decimal> & { currency: string };

/** Whatever else lies between gross and net counts as charges, or as tax where only its rate is given. */
function readFlow(flow: XmlElement, netNames: string[]): Flow | undefined {
  const given = (names: string[]): string[] =>
    names.map((name) => `AmtDtls/${name}`).filter((path) => flow.find(path));
  const [path] = given(netNames);
  if (path === undefined) return undefined;
  const currency = currencyAt(flow, path);
  // A tax in the issuer's currency says nothing about proceeds that have been converted.
  const amounts = (paths: string[]): Decimal[] =>
    paths
      .filter((each) => currencyAt(flow, each) === currency)
      .map((each) => decimalAt(flow, each, currency === 'EUR' ? 2 : 5));
  const stated = sum(amounts([path]));
  const sign = signIn(flow);
  if (sign < 0) return { currency, cash: stated.negated(), tax: ZERO, charges: ZERO };
  const [[gross], taxes] = [amounts(given(GROSS)), amounts(given(TAXES))];
  const cash = given(GROSS).includes(path) ? stated.minus(sum(taxes)) : stated;
  const deducted = gross?.minus(cash) ?? sum(taxes);
  if (taxes.length > 0) return { currency, cash, tax: sum(taxes), charges: deducted.minus(sum(taxes)) };
  const rest = Decimal.max(ZERO, deducted);
  return flow.find('RateAndAmtDtls/WhldgTaxRate')
    ? { currency, cash, tax: rest, charges: ZERO }
    : { currency, cash, tax: ZERO, charges: rest };
}

function readCash(
  details: XmlElement,
  names: string[],
): Pick<Movement, 'cash' | 'currency' | 'tax' | 'charges'> {
  const flows = details.all('CshMvmntDtls').flatMap((flow) => readFlow(flow, names) ?? []);
  const total = (part: 'cash' | 'tax' | 'charges'): Decimal => sum(flows.map((flow) => flow[part]));
  return {
    cash: total('cash').toFixed(),
    currency:
      only(
        flows.map(({ currency }) => currency),
        'currency',
      ) ?? 'EUR',
    ...(!total('tax').isZero() && { tax: total('tax').toFixed() }),
    ...(!total('charges').isZero() && { charges: total('charges').toFixed() }),
  };
}

/** For a market claim, the references by which it names its instruction: ours or T2S's. Nothing for any other confirmation. */
export function readMarketClaim(document: XmlElement): string[] | undefined {
  const body = bodyOf(document);
  const isClaim =
    body.all('CorpActnDtls/AddtlBizPrcInd/Cd').some(({ text }) => text.trim() === 'CLAI') ||
    body
      .all('CorpActnConfDtls/CshMvmntDtls/AmtDtls/MktClmAmt')
      .some((amount) => !readDecimal(amount).isZero());
  const paths = ['OthrDocId/Id/AcctOwnrDocId', 'OthrDocId/Id/AcctSvcrDocId', 'TxId/MktInfrstrctrTxId'];
  return isClaim ? paths.flatMap((path) => body.all(path)).map(({ text }) => text.trim()) : undefined;
}

const optionOf = (details: XmlElement, path: string): Movement['option'] => ({
  number: details.find(path) ? codeAt(details, path) : '001',
  type: details.find('OptnTp/Cd') ? codeAt(details, 'OptnTp/Cd') : 'OTHR',
});

/** The cash that the CSD expects for each option of one account. */
export function readAdvice(document: XmlElement): Movement[] {
  const body = bodyOf(document);
  const account = idAt(body, 'AcctDtls/AcctsListAndBalDtls/SfkpgAcct');
  return body.all('CorpActnMvmntDtls').map((details) => ({
    account,
    option: optionOf(details, 'OptnNb'),
    ...readCash(details, ['EntitldAmt', 'NetCshAmt', 'NetAmt', 'GrssCshAmt', 'GrssAmt']),
    balance: '0',
    given: '0',
    newIsin: null,
    received: '0',
  }));
}

export function readMovementConfirmation(document: XmlElement, isin: string): Movement {
  const body = bodyOf(document);
  const details = elementAt(body, 'CorpActnConfDtls');
  const changes = details.all('SctiesMvmntDtls').map((change) => ({
    isin: isinAt(change, 'FinInstrmId'),
    quantity: decimalAt(change, 'PstngQty/Qty/FaceAmt').times(signIn(change)),
  }));
  const [own, others] = [
    changes.filter((each) => each.isin === isin),
    changes.filter((each) => each.isin !== isin),
  ];
  return {
    account: idAt(body, 'AcctDtls/SfkpgAcct'),
    option: optionOf(details, 'OptnNb/Nb'),
    balance: decimalAt(body, 'AcctDtls/Bal/ConfdBal/Bal/QtyChc/Qty/FaceAmt').toFixed(),
    ...readCash(details, ['PstngAmt']),
    given: ZERO.minus(sum(own.map(({ quantity }) => quantity))).toFixed(),
    newIsin:
      only(
        others.map((each) => each.isin),
        'new security',
      ) ?? null,
    received: sum(others.map(({ quantity }) => quantity)).toFixed(),
  };
}
