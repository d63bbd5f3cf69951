import { envelope, newReference, textOf, textsOf, TODAY } from './messages';

const COUNTERS = { CCR: 'CCR', CCU: 'CCU', CCOAU: 'CCOAU', RR: 'RR', RU: 'RU', MOB: 'Mob', DEMOB: 'Demob' };
const TYPE = 'colr.xxx.creditclaimsfile';

const elementsOf = (fields) =>
  Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `<${name}>${typeof value === 'object' ? elementsOf(value) : value}</${name}>`)
    .join('');

function instructionOf(element, type, { amount, currency = 'EUR', InstrId = newReference(), ...fields }) {
  const outstanding = amount === undefined ? '' : `<OutstdAmt Ccy="${currency}">${amount}</OutstdAmt>`;
  return {
    type,
    xml: `<${element}>${elementsOf({ OpeTp: type, InstrId, ...fields })}${outstanding}</${element}>`,
  };
}

/** A million for under a year, so that with a good rating it is worth 920,000. */
export const register = (CCRef, fields = {}) =>
  instructionOf('Ccru', 'CCR', {
    CCRef,
    CCCNum: CCRef,
    LoanTp: 'TERM',
    Subord: false,
    OriginationDt: '2020-01-15',
    MaturityDt: '2023-11-30',
    IntrstRtTp: 'FIXD',
    NegCashFlw: false,
    GovLawCtryCd: 'DE',
    SetOffRiskInd: false,
    Dbtr: { Id: 'GOOD' },
    amount: '1000000',
    ...fields,
  });
export const update = (CCRef, fields) => instructionOf('Ccru', 'CCU', { CCRef, ...fields });
export const setAmount = (CCRef, amount, fields) =>
  instructionOf('Ccru', 'CCOAU', { CCRef, amount, ...fields });
export const rate = (Id, DfltPrblty, type = 'RR') =>
  instructionOf('Rru', type, { Oblgr: { Id }, DfltPrblty });
export const mobilise = (CCRef, fields) => instructionOf('Mob', 'MOB', { CCRef, ...fields });
export const demobilise = (CCRef, fields) => instructionOf('Mob', 'DEMOB', { CCRef, ...fields });

export function claimsPage(
  bank,
  instructions,
  { reference = newReference(), date = TODAY, page = 1, isLast = true, counters, id } = {},
) {
  const counted = Object.entries(COUNTERS).map(([type, name]) => [
    `NbOf${name}`,
    instructions.filter((each) => each.type === type).length,
  ]);
  const GrpHdr = {
    MsgId: reference,
    CreDtTm: `${date}T09:00:00`,
    SttlmDt: date,
    CptyRiad: `DE-${bank.code}`,
    MsgPgntn: { PgNb: page, LastPgInd: isLast },
    ...Object.fromEntries(counted),
    ...counters,
  };
  const body = `<CrdtClms>${elementsOf({ GrpHdr })}${instructions.map(({ xml }) => xml).join('\n')}</CrdtClms>`;
  return envelope({ from: bank.bic, id, type: TYPE, body }).replace(
    `urn:iso:std:iso:20022:tech:xsd:${TYPE}`,
    `urn:swift:xsd:${TYPE}`,
  );
}

/** Like `MOB LOAN-1 RJCT K023`, for each instruction of the reports. */
export const linesOf = (reports) =>
  reports.flatMap(({ xml }) =>
    [...xml.matchAll(/<CdtrInstrRpt>.*?<\/CdtrInstrRpt>/gs)].map(([line]) =>
      ['OpeTp', 'CCRef', 'InstrSts', 'Cd'].flatMap((name) => textsOf(line, name)).join(' '),
    ),
  );

/** Like `RJCT K004`. */
export const fileStatusOf = ({ xml }) =>
  [textOf(xml, 'FileSts'), ...textsOf(xml.split('<FileSts>')[1], 'Cd')].join(' ');

export async function runFile(bank, instructions, options) {
  const date = (await bank.get('/me')).businessDate;
  return linesOf(await bank.run(claimsPage(bank, instructions, { date, ...options })));
}

export const CLAIMS_HEADER =
  'account,reference,debtor,outstanding,maturity_date,interest_type,default_probability_percent';

/** Each loan is `reference,debtor,outstanding,maturity_date,interest_type,default_probability_percent`. */
export const loansOf = (bank, ...loans) =>
  [CLAIMS_HEADER, ...loans.map((loan) => `${bank.code}-CC1,${loan}`)].join('\n');
