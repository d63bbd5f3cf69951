import type { IsoDate } from '../dates';
import { Decimal } from '../money';

export const EVENT_STATUSES = ['announced', 'entitled', 'completed', 'cancelled'] as const;
export type CorporateEventStatus = (typeof EVENT_STATUSES)[number];

export const hasEnded = (status: CorporateEventStatus): boolean =>
  status === 'completed' || status === 'cancelled';

/** What a notice says that an option moves. Null stands for a currency or a security that it does not name. */
export interface OptionMovements {
  /** How much of the nominal is debited, if any is. */
  takenPercent: string | null;
  paidIn: (string | null)[];
  newSecurities: (string | null)[];
}

export interface EventOption {
  number: string;
  /** ISO's code, like CASH, SECU or NOAC. */
  type: string;
  isDefault: boolean;
  /** Missing where the notice gives none. */
  movements?: OptionMovements;
  /** Each of these is there only if the notice gives it. The deadline is an instant, and the others are decimal text. */
  deadline?: string | undefined;
  status?: 'inactive' | 'cancelled' | undefined;
  minimum?: string | undefined;
  maximum?: string | undefined;
  multiple?: string | undefined;
  pricePercent?: string | undefined;
  ratePercent?: string | undefined;
}

/** All that the ECMS acts on. The rest of a notice is passed on as it came. */
export interface EventTerms {
  kind: 'action' | 'meeting';
  /** The CSD's id. */
  reference: string;
  /** ISO's code, like INTR, REDM or BMET. */
  type: string;
  participation: 'MAND' | 'CHOS' | 'VOLU';
  isin: string;
  recordDate: IsoDate | null;
  /** The last of its options'. */
  deadline: Date | null;
  /** Or the day of a meeting. */
  paymentDate: IsoDate | null;
  options: EventOption[];
  /** The pool factor before and after, where it changes. */
  factors: { previous: string; next: string } | null;
}

/** An election that the CSD has. */
export const BLOCKING_STATUSES = ['sent', 'accepted', 'cancelling'] as const;
/** One that takes value out of its pool, before the CSD is told. */
export const UNSENT_ELECTION_STATUSES = ['awaiting-cover', 'awaiting-credit-line'] as const;
export const OPEN_ELECTION_STATUSES = [...UNSENT_ELECTION_STATUSES, ...BLOCKING_STATUSES] as const;
export const ELECTION_STATUSES = [
  ...OPEN_ELECTION_STATUSES,
  'executed',
  'rejected',
  'cancelled',
  'lapsed',
] as const;
export type ElectionStatus = (typeof ELECTION_STATUSES)[number];

export const isUnsent = (status: ElectionStatus): boolean =>
  UNSENT_ELECTION_STATUSES.some((each) => each === status);

export const VOTES = ['CFOR', 'CAGS', 'ABST'] as const;

export const OPEN_JOB_STATUSES = ['waiting', 'mismatch', 'running'] as const;
export const JOB_STATUSES = [...OPEN_JOB_STATUSES, 'done', 'rejected'] as const;
export type JobStatus = (typeof JOB_STATUSES)[number];

/** What one option comes to on one account, as decimal text. In a reversal all but the balance have the other sign. */
export interface Movement {
  account: string;
  option: Pick<EventOption, 'number' | 'type'>;
  /** The holding that it is for. */
  balance: string;
  /** Net. Negative when the holder pays. */
  cash: string;
  /** What has been taken off the gross, if anything. */
  tax?: string | undefined;
  charges?: string | undefined;
  /** For a market claim: the reference of the instruction that has settled too late. */
  claim?: string | undefined;
  currency: string;
  /** Of the event's own security. */
  given: string;
  newIsin: string | null;
  received: string;
}

export const grossOf = ({ cash, tax = '0', charges = '0' }: Movement): Decimal =>
  new Decimal(cash).plus(tax).plus(charges);

export const isDefaultOption = (
  { participation, options }: Pick<EventTerms, 'participation' | 'options'>,
  { option }: Movement,
): boolean =>
  participation === 'MAND' || options.some(({ number, isDefault }) => number === option.number && isDefault);

const TITLES: Partial<Record<string, string>> = {
  INTR: 'Coupon',
  REDM: 'Redemption',
  MCAL: 'Early redemption',
  PRED: 'Partial redemption',
  PCAL: 'Partial redemption',
  TEND: 'Tender offer',
  BIDS: 'Repurchase offer',
  EXOF: 'Exchange offer',
  BPUT: 'Put',
};

export const titleOfEvent = ({ kind, type }: Pick<EventTerms, 'kind' | 'type'>): string =>
  kind === 'meeting' ? 'Meeting' : (TITLES[type] ?? `Corporate action (${type})`);
