export const MERGER_STATUSES = [
  'received',
  'awaiting-credit-line',
  'ready',
  'merged',
  'rejected',
  'cancelled',
] as const;
export type MergerStatus = (typeof MERGER_STATUSES)[number];

export const OPEN_MERGER_STATUSES: MergerStatus[] = ['received', 'awaiting-credit-line', 'ready'];

export const RENAMED_KINDS = [
  'instruction',
  'credit-request',
  'operation',
  'claim-file',
  'claim',
  'obligor',
] as const;

/** A reference that both counterparties had used, and the one that the absorbed counterparty's record has got instead. */
export interface Renaming {
  kind: (typeof RENAMED_KINDS)[number];
  was: string;
  becomes: string;
}
