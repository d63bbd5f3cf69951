import { toBic11 } from '../../domain/access/parties';
import type { Decimal } from '../../domain/money';
import type { Draft } from '../gateway/message';
import { writeProprietary } from '../pools/proprietary';
import { readDecimal, writeEuro } from '../values';
import type { XmlElement } from '../xml/element';

/** Auto-collateralisation credit that a bank has not repaid to T2S, and the securities behind it. */
export interface Relocation {
  reference: string;
  counterparty: string;
  isin: string;
  quantity: Decimal;
  debt: Decimal;
}

export function writeRelocation(
  id: string,
  { reference, counterparty, isin, quantity, debt }: Relocation,
): Draft {
  return writeProprietary(id, {
    Rlctn: {
      Ref: reference,
      AcctOwnr: counterparty,
      ISIN: isin,
      FaceAmt: quantity.toFixed(),
      Amt: writeEuro(debt),
    },
  });
}

export function readRelocation(body: XmlElement): Relocation {
  return {
    reference: body.get('Ref').text,
    counterparty: toBic11(body.get('AcctOwnr').text),
    isin: body.get('ISIN').text,
    quantity: readDecimal(body.get('FaceAmt')),
    debt: readDecimal(body.get('Amt')),
  };
}
