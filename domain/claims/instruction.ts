import type { IsoDate } from '../dates';
import type { Reason } from '../rules';
import type { ClaimParticulars, InterestType } from './claim';

/** The types of instruction, each with its phase. A file is applied phase by phase, and in its own order within one. */
export const PHASES = { CCR: 0, RR: 1, RU: 1, CCU: 2, CCOAU: 2, MOB: 3, DEMOB: 4 } as const;
export type InstructionType = keyof typeof PHASES;
export const INSTRUCTION_TYPES = Object.keys(PHASES) as InstructionType[];

type Given<Fields> = { [Name in keyof Fields]?: Fields[Name] | undefined };

export type GivenObligor = { id: string } & Given<{ name: string; country: string; riadCode: string }>;

export type GivenTerms = Given<{
  outstanding: string;
  currency: string;
  maturityDate: IsoDate;
  interestType: InterestType;
  isCapped: boolean;
  resetsSlowly: boolean;
  subordinated: boolean;
  governingLaw: string;
  debtor: GivenObligor;
  guarantor: GivenObligor;
  particulars: Given<ClaimParticulars>;
}>;

/** Plain JSON, with decimals as text, because instructions are stored by the thousand. */
export type ClaimInstruction = { type: InstructionType; id: string; date: IsoDate } & Given<{
  reference: string;
  claimId: string;
  account: string;
  terms: GivenTerms;
  obligor: GivenObligor;
  defaultProbabilityPercent: string;
  ratedUntil: IsoDate;
  ratingSystem: string;
  /** The NCB has approved it during a block. */
  passesBlock: true;
  /** The other counterparties' claims that it is held for. Only the NCB may learn them. */
  twins: string[];
  reasons: Reason[];
}>;

/** `held` is `awaiting-decision` before the NCB has been asked, and `approved` after it has agreed. */
export const INSTRUCTION_STATUSES = [
  'received',
  'future-dated',
  'held',
  'awaiting-decision',
  'approved',
  'awaiting-credit-line',
  'settled',
  'rejected',
] as const;
export type InstructionStatus = (typeof INSTRUCTION_STATUSES)[number];

export const FILE_STATUSES = [
  'awaiting-pages',
  'processing',
  'awaiting-credit-line',
  'awaiting-decision',
  'future-dated',
  'done',
  'rejected',
] as const;
export type FileStatus = (typeof FILE_STATUSES)[number];

export type Counters = Record<InstructionType, number>;

export interface FilePage {
  number: number;
  stated: Counters;
  counted: Counters;
}
