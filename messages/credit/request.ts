import { toBic11 } from '../../domain/access/parties';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import type { Reason } from '../../domain/rules';
import type { Draft } from '../gateway/message';
import { openProprietary, writeProprietary } from '../pools/proprietary';
import { readDate, readDecimal, writeEuro } from '../values';
import type { XmlElement } from '../xml/element';

export type PoolRequest = { reference: string; pool: string } & (
  | { kind: 'marginal-lending'; amount: Decimal; settlementDate?: IsoDate | undefined }
  | { kind: 'contingency-lending'; amount: Decimal }
  | { kind: 'early-repayment'; operation: string; amount: Decimal | null }
  | { kind: 'maximum-credit-line'; amount: Decimal | null }
  | { kind: 'credit-freezing'; purpose: string; amount: Decimal }
  | { kind: 'limits'; relativeLimitPercent: Decimal; absoluteLimit: Decimal | null }
);

/** camt.998 from a counterparty or its NCB. Nothing for a body that is not theirs to send. */
export function readPoolRequest(document: XmlElement): PoolRequest | undefined {
  const { id: reference, body } = openProprietary(document);
  const about = { reference, pool: body.textAt('PoolId') ?? '' };
  const number = (path: string): Decimal => readDecimal(body.get(path));
  const numberIfAny = (path: string): Decimal | null => (body.find(path) ? number(path) : null);
  switch (body.name) {
    case 'MrgnlLndg':
      return {
        ...about,
        kind: 'marginal-lending',
        amount: number('Amt'),
        ...(body.find('SttlmDt') && { settlementDate: readDate(body.get('SttlmDt')) }),
      };
    case 'CntngcyLndg':
      return { ...about, kind: 'contingency-lending', amount: number('Amt') };
    case 'EarlyRpmt':
      return {
        ...about,
        kind: 'early-repayment',
        operation: body.get('OprRef').text,
        amount: numberIfAny('Amt'),
      };
    case 'MaxCdtLine':
      return { ...about, kind: 'maximum-credit-line', amount: numberIfAny('Amt') };
    case 'CdtFrzg':
      return { ...about, kind: 'credit-freezing', purpose: body.get('Purp').text, amount: number('Amt') };
    case 'Lmts':
      return {
        ...about,
        kind: 'limits',
        relativeLimitPercent: number('RltvLmt'),
        absoluteLimit: numberIfAny('AbsLmt'),
      };
    default:
      return undefined;
  }
}

const STATUS_CODES = { accepted: 'ACPT', completed: 'COMP', rejected: 'RJCT' } as const;

export interface RequestAnswer {
  reference: string;
  status: keyof typeof STATUS_CODES;
  reasons: Reason[];
}

export function writeRequestAnswer(id: string, { reference, status, reasons }: RequestAnswer): Draft {
  const body = {
    OrgnlMsgId: reference,
    Sts: STATUS_CODES[status],
    Rsn: reasons.map(({ code, text }) => ({ Cd: code, Desc: text })),
  };
  return writeProprietary(id, { ReqSts: body });
}

export function readRequestAnswer(document: XmlElement): RequestAnswer | undefined {
  const { body } = openProprietary(document);
  const status = (Object.keys(STATUS_CODES) as RequestAnswer['status'][]).find(
    (each) => STATUS_CODES[each] === body.textAt('Sts'),
  );
  const reasons = body
    .all('Rsn')
    .map((reason) => ({ code: reason.get('Cd').text, text: reason.textAt('Desc') }));
  return status && { reference: body.get('OrgnlMsgId').text, status, reasons };
}

export interface Overdraft {
  counterparty: string;
  businessDate: IsoDate;
  amount: Decimal;
}

/** camt.998 from CLM. */
export function readOverdraft(document: XmlElement): Overdraft | undefined {
  const { body } = openProprietary(document);
  if (body.name !== 'Ovrdrft') return undefined;
  return {
    counterparty: toBic11(body.get('AcctOwnr').text),
    businessDate: readDate(body.get('BizDt')),
    amount: readDecimal(body.get('Amt')),
  };
}

export function writeOverdraft(id: string, { counterparty, businessDate, amount }: Overdraft): Draft {
  return writeProprietary(id, {
    Ovrdrft: { AcctOwnr: counterparty, BizDt: businessDate, Amt: writeEuro(amount) },
  });
}
