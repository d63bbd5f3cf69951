import { z } from 'zod';
import { INSTRUCTION_TYPES } from '../../domain/claims/instruction';
import { addDays, addMonths, type IsoDate } from '../../domain/dates';
import { CLAIMS_FILE, COUNTER_NAMES } from '../claims/file';
import { writePagination } from '../values';
import type { XmlContent } from '../xml/write';
import { template, text } from './template';

const instruction = z
  .strictObject({
    type: z.enum(INSTRUCTION_TYPES),
    id: text,
    claim: text,
    date: text,
    account: text,
    amount: text,
    currency: text,
    maturity: text.describe('For a new claim, 300 days ahead by default'),
    law: text,
    contract: text.describe("The contract's number. For a new claim, its reference by default"),
    loanType: text.describe('SYND for a syndicated loan'),
    subordinated: z.boolean(),
    debtor: text.describe('The debtor of a claim, or the obligor of a rating'),
    debtorRiad: text,
    debtorCountry: text,
    interest: z.enum(['fixed', 'floating']),
    capped: z.boolean(),
    resetsSlowly: z.boolean().describe('Less often than once a year'),
    defaultProbability: text.describe('In percent'),
    ratingSystem: text,
    ratedUntil: text,
  })
  .partial()
  .required({ type: true });
type Instruction = z.output<typeof instruction>;

function registrationOf({ claim }: Instruction, today: IsoDate, country: string): XmlContent {
  return {
    CCCNum: claim,
    LoanTp: 'TERM',
    Subord: 'false',
    OriginationDt: addMonths(today, -12),
    MaturityDt: addDays(today, 300),
    IntrstRtTp: 'FIXD',
    NegCashFlw: 'false',
    GovLawCtryCd: country,
    SetOffRiskInd: 'false',
  };
}

function termsOf({
  date,
  amount,
  currency = 'EUR',
  maturity,
  law,
  subordinated,
  ...given
}: Instruction): XmlContent {
  const terms = {
    CCRef: given.claim,
    CCCNum: given.contract,
    LoanTp: given.loanType,
    UpdateDt: date,
    OutstdAmt: amount && { '@Ccy': currency, '#text': amount },
    MaturityDt: maturity,
    GovLawCtryCd: law,
    Subord: subordinated?.toString(),
    IntrstRtTp: given.interest && { fixed: 'FIXD', floating: 'FLTG' }[given.interest],
    CapIndicator: given.capped?.toString(),
    ResetPerMorOneY: given.resetsSlowly?.toString(),
    Dbtr: given.debtor && { Id: given.debtor, Ctry: given.debtorCountry, Riad: given.debtorRiad },
  };
  return Object.fromEntries(Object.entries(terms).filter(([, value]) => value !== undefined));
}

export const CLAIM_TEMPLATES = {
  claims: template({
    about: 'Register, rate and mobilise credit claims (colr.xxx.creditclaimsfile)',
    fields: z.strictObject({
      instructions: z.array(instruction),
      reference: text.optional(),
      riadCode: text.optional(),
      page: text.default('1'),
      isLast: z.boolean().default(true),
    }),
    write({ instructions, reference, riadCode, page, isLast }, { id, today, ncb, ...setting }) {
      const elements = (types: string[], write: (given: Instruction) => XmlContent): XmlContent[] =>
        instructions.flatMap((given, index) =>
          types.includes(given.type)
            ? [{ OpeTp: given.type, InstrId: given.id ?? `${id.slice(-28)}-${index + 1}`, ...write(given) }]
            : [],
        );
      const counters = Object.entries(COUNTER_NAMES).map(([type, name]): [string, string] => [
        name,
        String(instructions.filter((each) => each.type === type).length),
      ]);
      const body = {
        GrpHdr: {
          MsgId: reference ?? id,
          CreDtTm: `${today}T07:00:00Z`,
          SttlmDt: today,
          CptyRiad: riadCode ?? setting.riadCode,
          MsgPgntn: writePagination({ number: Number(page), isLast }),
          ...Object.fromEntries(counters),
        },
        Ccru: elements(['CCR', 'CCU', 'CCOAU'], (given) => ({
          ...(given.type === 'CCR' && registrationOf(given, today, ncb.slice(4, 6))),
          ...termsOf(given),
        })),
        Rru: elements(['RR', 'RU'], (given) => ({
          Oblgr: { Id: given.debtor },
          DfltPrblty: given.defaultProbability,
          CdtAssSysCd: given.ratingSystem,
          RatingValidityDt: given.ratedUntil,
        })),
        Mob: elements(['MOB', 'DEMOB'], (given) => ({
          CCRef: given.claim,
          SttlmDt: given.date,
          AcctId: given.account,
        })),
      };
      return { type: CLAIMS_FILE, content: { CrdtClms: body } };
    },
  }),
};
