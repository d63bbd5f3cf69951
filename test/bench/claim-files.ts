import { ECMS_BIC } from '../../domain/access/parties';
import { addDays } from '../../domain/dates';
import { CLAIMS_FILE } from '../../messages/claims/file';
import { writeMessage } from '../../messages/gateway/message';
import { writePagination } from '../../messages/values';
import { upTo } from './chance';

const CLAIMS_A_PAGE = 2000;
const CLAIMS_A_DEBTOR = 4;

function loanOf(
  index: number,
  date: string,
): Record<'reference' | 'debtor' | 'amount' | 'maturity' | 'percent', string> {
  const debtor = Math.floor(index / CLAIMS_A_DEBTOR);
  return {
    reference: `LOAN-${index}`,
    debtor: `DEBTOR-${debtor}`,
    amount: `${25_000 + ((index * 7919) % 900_000)}.50`,
    maturity: addDays(date, 30 + ((index * 31) % 10_000)),
    percent: debtor % 3 === 0 ? '0.35' : '0.08',
  };
}

function xmlPage(page: number, isLast: boolean, date: string): string {
  const loans = upTo(CLAIMS_A_PAGE).map((index) => loanOf(page * CLAIMS_A_PAGE + index, date));
  const rated = loans.filter((_, index) => index % CLAIMS_A_DEBTOR === 0);
  const createdAt = `${date}T07:00:00Z`;
  const counters = {
    NbOfCCR: loans.length,
    NbOfCCU: 0,
    NbOfCCOAU: 0,
    NbOfRR: rated.length,
    NbOfRU: 0,
    NbOfMob: loans.length,
    NbOfDemob: 0,
  };
  const file = {
    GrpHdr: {
      MsgId: 'BENCH',
      CreDtTm: createdAt,
      SttlmDt: date,
      CptyRiad: 'DE90001',
      MsgPgntn: writePagination({ number: page + 1, isLast }),
      ...Object.fromEntries(Object.entries(counters).map(([name, count]) => [name, String(count)])),
    },
    Ccru: loans.map(({ reference, debtor, amount, maturity }) => ({
      OpeTp: 'CCR',
      CCRef: reference,
      InstrId: `R-${reference}`,
      CCCNum: reference,
      LoanTp: 'TERM',
      Subord: 'false',
      OriginationDt: '2020-01-15',
      MaturityDt: maturity,
      IntrstRtTp: 'FIXD',
      NegCashFlw: 'false',
      GovLawCtryCd: 'DE',
      SetOffRiskInd: 'false',
      Dbtr: { Id: debtor },
      OutstdAmt: { '@Ccy': 'EUR', '#text': amount },
    })),
    Rru: rated.map(({ debtor, percent }) => ({
      OpeTp: 'RR',
      InstrId: debtor,
      Oblgr: { Id: debtor },
      DfltPrblty: percent,
    })),
    Mob: loans.map(({ reference }) => ({ OpeTp: 'MOB', CCRef: reference, InstrId: `M-${reference}` })),
  };
  const header = { from: 'NOVADEF0XXX', to: ECMS_BIC, ncb: null, id: `BENCH-${page + 1}`, createdAt };
  return writeMessage(header, { type: CLAIMS_FILE, content: { CrdtClms: file } });
}

export function xmlPages(claims: number, date: string): string[] {
  const pages = claims / CLAIMS_A_PAGE;
  return upTo(pages).map((page) => xmlPage(page, page === pages - 1, date));
}

/** The same loans as the XML has, to other debtors, so that none is pledged twice. */
export function claimsTable(claims: number, account: string, date: string): string {
  const rows = upTo(claims).map((index) => {
    const { reference, debtor, amount, maturity, percent } = loanOf(index, date);
    return `${account},T${reference},T${debtor},${amount},${maturity},fixed,${percent}`;
  });
  return [
    'account,reference,debtor,outstanding,maturity_date,interest_type,default_probability_percent',
    ...rows,
  ].join('\n');
}
