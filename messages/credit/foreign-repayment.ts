import { toBic11 } from '../../domain/access/parties';
import type { Decimal } from '../../domain/money';
import type { Draft } from '../gateway/message';
import { writeProprietary } from '../pools/proprietary';
import { readDecimal } from '../values';
import type { XmlElement } from '../xml/element';

/** Foreign-currency credit has come back, with its interest. */
export interface ForeignRepayment {
  counterparty: string;
  operation: string;
  currency: string;
  amount: Decimal;
}

/** The body `FrgnCcyRpmt` of a camt.998. */
export function readForeignRepayment(body: XmlElement): ForeignRepayment {
  return {
    counterparty: toBic11(body.get('AcctOwnr').text),
    operation: body.get('OprRef').text,
    currency: body.get('Ccy').text,
    amount: readDecimal(body.get('RpdAmt')),
  };
}

export function writeForeignRepayment(
  id: string,
  { counterparty, operation, currency, amount }: ForeignRepayment,
): Draft {
  return writeProprietary(id, {
    FrgnCcyRpmt: { AcctOwnr: counterparty, OprRef: operation, Ccy: currency, RpdAmt: amount.toFixed(2) },
  });
}
