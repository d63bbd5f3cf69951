import type { Movement } from '../../domain/corporate-actions/event';
import type { IsoDate } from '../../domain/dates';
import { Decimal, sum, ZERO } from '../../domain/money';
import { MESSAGE_RULES } from '../../domain/rules';
import { FaultyMessage } from '../fault';
import { bodyOf, codeAt, currencyAt, decimalAt, elementAt, idAt, isinAt, signIn } from '../fields';
import type { Draft } from '../gateway/message';
import { inT2sLength } from '../gateway/t2s-limits';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';
import { eventIdsOf, type Named } from './notices';

const sideOf = (amount: Decimal): string => (amount.lt(0) ? 'DBIT' : 'CRDT');
const confirmedBalance = (balance: string): XmlContent => ({
  Bal: { ShrtLngPos: 'LONG', QtyChc: { Qty: { FaceAmt: balance } } },
});

function cashOf({ cash, currency }: Movement, write: (amount: XmlContent) => XmlContent): XmlContent | null {
  const amount = new Decimal(cash);
  return amount.isZero()
    ? null
    : { CdtDbtInd: sideOf(amount), ...write({ '@Ccy': currency, '#text': amount.abs().toFixed() }) };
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
      CshMvmntDtls: cashOf(movement, (amount) => ({
        AmtDtls: { EntitldAmt: amount },
        DtDtls: { PmtDt: { Dt: { Dt: event.paymentDate ?? date } } },
      })),
    },
  };
  return { type: 'seev.035.001.11', content: { CorpActnMvmntPrlimryAdvc: body } };
}

/** seev.036 */
export function writeMovementConfirmation(event: Named, movement: Movement, date: IsoDate): Draft {
  const DtDtls = { PstngDt: { Dt: date } };
  const body = {
    CorpActnGnlInf: { ...eventIdsOf(event), FinInstrmId: { ISIN: event.isin } },
    AcctDtls: { SfkpgAcct: movement.account, Bal: { ConfdBal: confirmedBalance(movement.balance) } },
    CorpActnConfDtls: {
      OptnNb: { Nb: movement.option.number },
      OptnTp: { Cd: movement.option.type },
      SctiesMvmntDtls: securitiesOf(event, movement, { DtDtls }),
      CshMvmntDtls: cashOf(movement, (amount) => ({ AmtDtls: { PstngAmt: amount }, DtDtls })),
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
      CshMvmntDtls: cashOf(movement, (amount) => ({ PstngDt, PstngAmt: amount })),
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
    given: negated(movement.given),
    received: negated(movement.received),
  };
}

function only<Value>(values: Value[], what: string): Value | undefined {
  if (new Set(values).size <= 1) return values[0];
  throw new FaultyMessage({ rule: MESSAGE_RULES.schema, cause: `One message may have only one ${what}` });
}

function readCash(details: XmlElement, names: string[]): Pick<Movement, 'cash' | 'currency'> {
  const flows = details.all('CshMvmntDtls').flatMap((flow) => {
    const path = names.map((name) => `AmtDtls/${name}`).find((each) => flow.find(each));
    if (path === undefined) return [];
    const currency = currencyAt(flow, path);
    return [{ currency, amount: decimalAt(flow, path, currency === 'EUR' ? 2 : 5).times(signIn(flow)) }];
  });
  return {
    cash: sum(flows.map(({ amount }) => amount)).toFixed(),
    currency:
      only(
        flows.map(({ currency }) => currency),
        'currency',
      ) ?? 'EUR',
  };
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
