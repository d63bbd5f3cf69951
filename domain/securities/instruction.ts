import type { IsoDate } from '../dates';
import type { Decimal } from '../money';

export const INSTRUCTION_KINDS = ['mobilisation', 'demobilisation', 'transfer'] as const;
export type InstructionKind = (typeof INSTRUCTION_KINDS)[number];

export const OPEN_STATUSES = [
  'received',
  'future-dated',
  'accepted',
  'awaiting-decision',
  'awaiting-cover',
  'awaiting-credit-line',
  'instructed',
] as const;
export const FINAL_STATUSES = ['settled', 'rejected', 'cancelled'] as const;
export type FinalStatus = (typeof FINAL_STATUSES)[number];
export type InstructionStatus = (typeof OPEN_STATUSES)[number] | FinalStatus;

export function isFinal(status: InstructionStatus): status is FinalStatus {
  return (FINAL_STATUSES as readonly InstructionStatus[]).includes(status);
}

/** Seen from the account that the instruction names. */
export type Direction = 'receive' | 'deliver';

export const directionOf = (kind: InstructionKind): Direction =>
  kind === 'mobilisation' ? 'receive' : 'deliver';

/** The two generations of sese messages: the one that T2S speaks, and the one after it. */
export type Release = 't2s' | 'next';

export const CHANNELS = ['domestic', 'link', 'direct-access', 'ccbm'] as const;
export type Channel = (typeof CHANNELS)[number];

export type PartyAlias = { id: string; issuer: string } | { name: string };

/** What T2S matches on, or goes by, beyond what moves where. It gets these as the bank gave them. */
export interface MatchingFields {
  tradeDate?: IsoDate | undefined;
  commonId?: string | undefined;
  /** Cum or ex coupon. */
  tradeConditions?: string[] | undefined;
  /** The opt-out of market claims, among others. */
  settlementConditions?: string[] | undefined;
  priority?: string | undefined;
  client?: string | undefined;
  clientAccount?: string | undefined;
}

/** What a counterparty asks for, by either channel. Null marks what it left out or gave in another form. */
export interface InstructionRequest {
  reference: string;
  direction: Direction;
  freeOfPayment: boolean;
  onHold: boolean;
  account: string | null;
  isin: string | null;
  quantity: Decimal | null;
  settlementDate: IsoDate | null;
  /** The CSD, the participant and the account on the other side of the delivery. */
  otherCsd: string | null;
  otherParty: string | null;
  /** For a participant that is not named by a BIC. */
  otherPartyAlias: PartyAlias | null;
  otherAccount: string | null;
  matching?: MatchingFields | null | undefined;
  isForReconciliation?: boolean;
  /** The receipt that a delivery waits for, by its TxId or by our id. */
  follows?: string | null | undefined;
  /** In words, a link that the ECMS cannot keep. */
  unfitLink?: string | null;
}

/** Accepted, and not yet with T2S. */
export const UNSENT_STATUSES: InstructionStatus[] = [
  'future-dated',
  'accepted',
  'awaiting-decision',
  'awaiting-cover',
  'awaiting-credit-line',
];
