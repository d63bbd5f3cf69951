import type { ClaimInstruction, GivenObligor, GivenTerms } from '../../domain/claims/instruction';
import {
  code,
  type Column,
  date,
  flag,
  mapped,
  money,
  optional,
  percent,
  riadCode,
  text,
  wholeNumber,
} from '../tables/columns';
import { type Problem, refuseIfAny } from '../tables/problems';
import { defineLayout, readTable, type TableOptions, type ValuesOf } from '../tables/table';

const country = (name: string): Column<string | null> =>
  optional(code(name, /^[A-Z]{2}$/, 'a country like DE'));

export const CLAIMS = defineLayout({
  columns: {
    account: text('account', 35),
    reference: text('reference', 35),
    debtor: text('debtor', 140),
    outstanding: money('outstanding', { minimum: 0 }),
    maturityDate: date('maturity_date'),
    interestType: mapped('interest_type', { fixed: 'fixed', floating: 'floating', variable: 'floating' }),
    debtorRating: percent('default_probability_percent'),
    currency: optional(code('currency', /^[A-Z]{3}$/, 'a currency like EUR')),
    subordinated: optional(flag('subordinated')),
    governingLaw: country('governing_law'),
    originationDate: optional(date('origination_date')),
    contractId: optional(text('contract_id', 140)),
    loanType: optional(text('loan_type', 35)),
    debtorName: optional(text('debtor_name', 140)),
    debtorCountry: country('debtor_country'),
    debtorRiad: optional(riadCode('debtor_riad')),
    guarantor: optional(text('guarantor', 140)),
    guarantorCountry: country('guarantor_country'),
    guarantorRating: optional(percent('guarantor_default_probability_percent')),
    isCapped: optional(flag('capped')),
    resetMonths: optional(wholeNumber('reset_months', 0, 1200)),
    debtorSystem: optional(text('rating_system', 140)),
    debtorRatedUntil: optional(date('rating_valid_until')),
    guarantorSystem: optional(text('guarantor_rating_system', 140)),
    guarantorRatedUntil: optional(date('guarantor_rating_valid_until')),
  },
  key: (row) => [row.account, row.reference],
  currency: (row) => row.currency,
  doubt: ({ debtorRating, guarantorRating }) =>
    [debtorRating, guarantorRating].some((rating) => rating?.isZero()) &&
    'a default probability of exactly 0 earns the best haircut',
});

export type Rating = Pick<ClaimInstruction, 'defaultProbabilityPercent' | 'ratedUntil' | 'ratingSystem'> & {
  obligor: GivenObligor;
};

/** A row, as plain JSON: the claim as it should stand, mobilised on the account. */
export interface ClaimRow {
  row: number;
  account: string;
  reference: string;
  /** The number in a cell whose format spells the reference. */
  unformattedReference?: string | undefined;
  terms: GivenTerms;
  ratings: Rating[];
}

function rowOf(row: number, values: ValuesOf<typeof CLAIMS.columns>): ClaimRow {
  const { account, reference, maturityDate, interestType } = values;
  const debtor = {
    id: values.debtor,
    name: values.debtorName ?? undefined,
    country: values.debtorCountry ?? undefined,
    riadCode: values.debtorRiad ?? undefined,
  };
  const guarantor =
    values.guarantor === null
      ? undefined
      : { id: values.guarantor, country: values.guarantorCountry ?? undefined };
  const rating = (obligor: GivenObligor | undefined, role: 'debtor' | 'guarantor'): Rating[] => {
    const given = values[`${role}Rating`];
    const source = {
      ratingSystem: values[`${role}System`] ?? undefined,
      ratedUntil: values[`${role}RatedUntil`] ?? undefined,
    };
    return obligor && given
      ? [{ obligor: { id: obligor.id }, defaultProbabilityPercent: given.toFixed(), ...source }]
      : [];
  };
  const terms = {
    outstanding: values.outstanding.toFixed(),
    maturityDate,
    interestType,
    isCapped: values.isCapped ?? undefined,
    resetsSlowly: values.resetMonths === null ? undefined : values.resetMonths > 12,
    currency: values.currency ?? undefined,
    subordinated: values.subordinated ?? undefined,
    governingLaw: values.governingLaw ?? undefined,
    debtor,
    guarantor,
    particulars: {
      originationDate: values.originationDate ?? undefined,
      contractId: values.contractId ?? undefined,
      loanType: values.loanType ?? undefined,
    },
  };
  return {
    row,
    account,
    reference,
    terms,
    ratings: [...rating(debtor, 'debtor'), ...rating(guarantor, 'guarantor')],
  };
}

/** A rating and a country are the obligor's, not the claim's, so all its rows must agree. */
function* contradictions(rows: ClaimRow[]): Iterable<Problem> {
  const said = new Map<string, { row: number; value: string }>();
  for (const { row, account, ratings, terms } of rows) {
    const { debtor, guarantor } = terms;
    const ratingOf = (obligor: GivenObligor | undefined, index: number): string | undefined =>
      obligor && ratings[index]?.defaultProbabilityPercent;
    const statements = [
      ['default_probability_percent', 'default probability', debtor?.id, ratingOf(debtor, 0)],
      ['guarantor_default_probability_percent', 'default probability', guarantor?.id, ratingOf(guarantor, 1)],
      ['rating_valid_until', 'validity', debtor?.id, ratings[0]?.ratedUntil],
      ['guarantor_rating_valid_until', 'validity', guarantor?.id, ratings[1]?.ratedUntil],
      ['rating_system', 'rating system', debtor?.id, ratings[0]?.ratingSystem],
      ['guarantor_rating_system', 'rating system', guarantor?.id, ratings[1]?.ratingSystem],
      ['debtor_country', 'country', debtor?.id, debtor?.country],
      ['guarantor_country', 'country', guarantor?.id, guarantor?.country],
    ];
    for (const [column, what = '', id = '', value] of statements) {
      if (value === undefined) continue;
      const key = `${what}\n${account}\n${id}`;
      const earlier = said.get(key);
      if (!earlier) said.set(key, { row, value });
      else if (earlier.value !== value)
        yield { row, column, cause: `gives ${id} another ${what} than row ${earlier.row}` };
    }
  }
}

export function readClaimTable(file: Buffer, options: TableOptions): { rows: ClaimRow[]; notes: string[] } {
  const table = readTable(file, CLAIMS, options);
  const references = new Set(table.rows.map(({ values }) => values.reference));
  const rows = table.rows.map(({ row, values, unformatted }) => {
    const bare = unformatted?.reference;
    // A row that has the bare number as its reference is another loan.
    return bare === undefined || references.has(bare)
      ? rowOf(row, values)
      : { ...rowOf(row, values), unformattedReference: bare };
  });
  refuseIfAny([...contradictions(rows)]);
  return { rows, notes: table.notes };
}
