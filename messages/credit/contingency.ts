import { toBic11 } from '../../domain/access/parties';
import { Decimal } from '../../domain/money';
import type { Draft } from '../gateway/message';
import { writeProprietary } from '../pools/proprietary';
import { readDecimal, writeEuro } from '../values';
import { XmlElement } from '../xml/element';
/** What has been lent in the contingency system. CLM adds it to the cash account when it is back, and says so in the same form. */
export interface ContingencyBalance {
  loan: string;
  counterparty: string;
  amount: Decimal;
}

export const writeContingencyBalance = (
  id: string,
  { loan, counterparty, amount }: ContingencyBalance,
): Draft =>
  writeProprietary(id, { CntngcyBal: { LnId: loan, AcctOwnr: counterparty, Amt: writeEuro(amount) } });

export const readContingencyBalance = (body: XmlElement): ContingencyBalance => ({
  loan: body.get('LnId').text,
  counterparty: toBic11(body.get('AcctOwnr').text),
  amount: readDecimal(body.get('Amt')),
});
