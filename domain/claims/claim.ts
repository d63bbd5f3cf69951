import type { IsoDate } from '../dates';
import type { Decimal } from '../money';

/** A `leaving` claim no longer counts for its pool, and stays pledged until CLM has lowered the credit line. */
export const CLAIM_STATUSES = ['registered', 'mobilised', 'leaving', 'matured', 'realised'] as const;
export type ClaimStatus = (typeof CLAIM_STATUSES)[number];

/** The NCB holds it, as collateral or for good. */
export const isPledged = (status: ClaimStatus): boolean =>
  ['mobilised', 'leaving', 'realised'].includes(status);

export const INTEREST_TYPES = ['fixed', 'floating'] as const;
export type InterestType = (typeof INTEREST_TYPES)[number];

/** A debtor or a guarantor, as one counterparty knows and rates it. */
export interface Obligor {
  id: string;
  name: string | null;
  country: string;
  riadCode: string | null;
  /** Within one year. Null while it is not rated. */
  defaultProbabilityPercent: Decimal | null;
  /** The last day on which that counts, if it has one. */
  ratedUntil?: IsoDate | null;
  /** The credit assessment system that it comes from. */
  ratingSystem?: string | null;
}

/** What decides a claim's eligibility and value. */
export interface ClaimTerms {
  outstanding: Decimal;
  currency: string;
  maturityDate: IsoDate;
  interestType: InterestType;
  isCapped?: boolean;
  /** Less often than once a year. */
  resetsSlowly?: boolean;
  subordinated: boolean;
  governingLaw: string;
}

/** A floating rate that cannot follow the market moves the claim's price as a fixed one does. */
export const interestTypeForHaircut = ({ interestType, isCapped, resetsSlowly }: ClaimTerms): InterestType =>
  isCapped || resetsSlowly ? 'fixed' : interestType;

/** What is kept with a claim, and has no part in its value. */
export type ClaimParticulars = Partial<
  Record<
    'contractNumber' | 'loanType' | 'originationDate' | 'observedAgentId' | 'contractId' | 'instrumentId',
    string
  > &
    Record<'negativeCashFlow' | 'setOffRisk', boolean>
>;

/** Each counterparty has a range of its own, so an id says nothing about the business of others. */
export function claimIdOf(country: string, range: number, serial: number): string {
  return `${country}CC${range.toString(36).toUpperCase().padStart(3, '0')}${String(serial).padStart(8, '0')}`;
}
