import { unique } from '../collections';
import type { Obligor } from './claim';

export type DebtorIdentity = Pick<Obligor, 'id' | 'name' | 'riadCode'>;

/** What tells one loan from another, whichever bank describes it. */
export interface Loan {
  reference: string;
  particulars: Partial<Record<'contractNumber' | 'contractId' | 'loanType', string | undefined>>;
  debtor: DebtorIdentity;
}

/** One of the counterparty's claims, and another counterparty's that looks like the same loan. */
export interface TwinPair {
  claim: string;
  twin: string;
}

/** `2021/0100-a` and `2021 0100 A` are one. The database's `plain_key` must give the same. */
export const plainKey = (text: string | null | undefined): string =>
  (text ?? '').replace(/[ #,./:_-]/g, '').replace(/[a-z]+/g, (letters) => letters.toUpperCase());

export interface Contract {
  key: string;
  /** The mandatory contract number only repeats the bank's own reference, which another bank may use by chance. */
  isEcho: boolean;
}

export function contractsOf({ reference, particulars }: Omit<Loan, 'debtor'>): Contract[] {
  const number = plainKey(particulars.contractNumber);
  return [
    { key: number, isEcho: number === plainKey(reference) },
    { key: plainKey(particulars.contractId), isEcho: false },
  ].filter(({ key }) => key !== '');
}

const debtorKeysOf = ({ id, name, riadCode }: DebtorIdentity): string[] =>
  [id, name, riadCode].map(plainKey).filter(Boolean);

const isSyndicated = ({ particulars }: Loan): boolean => plainKey(particulars.loanType).startsWith('SYND');

const keysOf = (loan: Loan): Contract[] =>
  contractsOf(loan).flatMap(({ key, isEcho }) =>
    debtorKeysOf(loan.debtor).map((debtor) => ({ key: `${key} ${debtor}`, isEcho })),
  );

/** Loans that other counterparties have pledged, by contract and debtor. */
export class PledgedElsewhere {
  private readonly byKey = new Map<string, { id: string; isEcho: boolean; isSyndicated: boolean }[]>();

  constructor(loans: (Loan & { id: string })[] = []) {
    for (const loan of loans)
      for (const { key, isEcho } of keysOf(loan)) {
        const same = this.byKey.get(key) ?? [];
        same.push({ id: loan.id, isEcho, isSyndicated: isSyndicated(loan) });
        this.byKey.set(key, same);
      }
  }

  get isEmpty(): boolean {
    return this.byKey.size === 0;
  }

  /** The ids of those that are this loan. One bank's word alone does not make it syndicated. */
  twinsOf(loan: Loan): string[] {
    const twins = keysOf(loan).flatMap(({ key, isEcho }) =>
      (this.byKey.get(key) ?? []).filter(
        (other) => !(isEcho && other.isEcho) && !(other.isSyndicated && isSyndicated(loan)),
      ),
    );
    return unique(twins.map(({ id }) => id));
  }
}

/** 4711 for KR-004711: what is left of a workbook's cell without its format. Nothing where that is all there is. */
export function bareNumberOf(identifier: string): string | undefined {
  const digits = identifier.replace(/\D/g, '').replace(/^0+/, '');
  return digits === '' || digits === identifier ? undefined : digits;
}
