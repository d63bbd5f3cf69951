import { toBic11 } from '../../domain/access/parties';
import type { IsoDate } from '../../domain/dates';
import { sum, type Decimal } from '../../domain/money';
import { bodyOf, dateAt, elementAt, euroAt, idAt } from '../fields';
import type { Draft } from '../gateway/message';
import { writeEuro } from '../values';
import type { XmlElement } from '../xml/element';
import type { XmlContent } from '../xml/write';

export interface InvoiceTerms {
  reference: string;
  invoicee: string;
  periodStart: IsoDate;
  periodEnd: IsoDate;
  forHoldings: Decimal;
  forTransactions: Decimal;
}

/** Settlement services. Every other category is taken to be for holdings. */
const FOR_TRANSACTIONS = 'SETT';

/** camt.077 */
export function writeInvoice(id: string, invoicer: string, date: IsoDate, terms: InvoiceTerms): Draft {
  const party = (bic: string): XmlContent => ({ Id: { OrgId: { AnyBIC: bic } } });
  const categories = [
    ['ACMG', terms.forHoldings],
    [FOR_TRANSACTIONS, terms.forTransactions],
  ] as const;
  const report = {
    RgltryData: { Invcr: party(invoicer), Invcee: party(terms.invoicee) },
    InvcDt: date,
    BllgId: terms.reference,
    BllgPrd: { FrDt: terms.periodStart, ToDt: terms.periodEnd },
    InvcTtls: {
      TtlInvcAmt: { Amt: writeEuro(terms.forHoldings.plus(terms.forTransactions)) },
      PmtDueDt: date,
    },
    SvcCtgyTtls: categories.map(([code, amount]) => ({
      TtlInvcAmt: { Amt: writeEuro(amount) },
      SvcCtgy: { Cd: code },
    })),
  };
  return {
    type: 'camt.077.001.01',
    content: { BllgRpt: { MsgHdr: { MsgId: id }, BllgRptOrErr: { BllgRpt: report } } },
  };
}

export function readInvoice(document: XmlElement): InvoiceTerms {
  const report = elementAt(bodyOf(document), 'BllgRptOrErr/BllgRpt');
  const settlement = report
    .all('SvcCtgyTtls')
    .filter((category) => category.textAt('SvcCtgy/Cd') === FOR_TRANSACTIONS);
  const forTransactions = sum(settlement.map((category) => euroAt(category, 'TtlInvcAmt/Amt')));
  return {
    reference: idAt(report, 'BllgId'),
    invoicee: toBic11(idAt(report, 'RgltryData/Invcee/Id/OrgId/AnyBIC')),
    periodStart: dateAt(report, 'BllgPrd/FrDt'),
    periodEnd: dateAt(report, 'BllgPrd/ToDt'),
    forHoldings: euroAt(report, 'InvcTtls/TtlInvcAmt/Amt').minus(forTransactions),
    forTransactions,
  };
}
