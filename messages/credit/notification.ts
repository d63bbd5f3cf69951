import type { Leg } from '../../domain/credit/payments';
import type { BusinessTime } from '../../domain/day/business-time';
import type { Decimal } from '../../domain/money';
import type { Draft } from '../gateway/message';
import { ONLY_PAGE, writeEuro } from '../values';
import type { XmlContent } from '../xml/write';

export interface NotifiedPayment {
  id: string;
  counterparty: string;
  pool: string;
  purpose: string;
  amount: Decimal;
  legs: Leg[];
}

const signed = (amount: Decimal): XmlContent => ({
  Amt: writeEuro(amount.abs()),
  CdtDbtInd: amount.lt(0) ? 'DBIT' : 'CRDT',
});

const WITHOUT_PRINCIPAL: Leg['book'][] = ['proceeds', 'fees', 'penalties', 'interest-correction'];

/** Principal and interest each get a line, as the counterparty's cash account sees them. */
function detailsOf(leg: Leg, call: string | null): XmlContent[] {
  const reference = leg.operation ?? call;
  return (['principal', 'interest'] as const)
    .filter((part) => !leg[part].isZero())
    .map((part) => ({
      Refs: reference === null ? null : { TxId: reference },
      ...signed(leg.book === 'credit' ? leg[part] : leg[part].negated()),
      BkTxCd: { Prtry: { Cd: WITHOUT_PRINCIPAL.includes(leg.book) ? leg.book : `${leg.book}-${part}` } },
    }));
}

/** camt.054. `call` is the TxId of the margin call that it pays. */
export function writeNotification(
  payment: NotifiedPayment,
  time: BusinessTime,
  call: string | null = null,
): Draft {
  const day = { Dt: time.businessDate };
  const entry = {
    NtryRef: payment.id,
    ...signed(payment.amount),
    Sts: { Cd: 'BOOK' },
    BookgDt: day,
    ValDt: day,
    BkTxCd: { Prtry: { Cd: payment.purpose } },
    NtryDtls: { TxDtls: payment.legs.flatMap((leg) => detailsOf(leg, call)) },
    AddtlNtryInf: `Pool ${payment.pool}`,
  };
  const body = {
    GrpHdr: { MsgId: payment.id, CreDtTm: time.now.toISOString() },
    Ntfctn: { Id: payment.id, Acct: { Id: { Othr: { Id: payment.counterparty } } }, Ntry: entry },
  };
  return {
    type: 'camt.054.001.08',
    content: { BkToCstmrDbtCdtNtfctn: body },
    strictly: () => ({ BkToCstmrDbtCdtNtfctn: { ...body, GrpHdr: { ...body.GrpHdr, MsgPgntn: ONLY_PAGE } } }),
  };
}
