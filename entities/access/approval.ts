import { Entity } from 'typeorm';
import type { Holder } from '../../domain/access/holders';
import type { IsoDate } from '../../domain/dates';
import { Bytes, Day, Instant, Json, Key, Text, Whole } from '../columns';

/** A request's inputs as they were sent, before validation. */
export interface RawInput {
  params: Record<string, unknown>;
  query: Record<string, unknown>;
  body?: unknown;
}

/** A change that a four-eyes user has entered. It is the request itself, kept until a second user runs it. */
@Entity()
export class Approval {
  @Key() id!: string;
  @Whole() arrival!: number;
  @Text() party!: string;
  @Text() enteredBy!: string;
  /** Who else could act as that user then. */
  @Json() authorHolders!: Holder[];
  @Instant() enteredAt!: Date;
  /** It can be approved on this date only. */
  @Day() businessDate!: IsoDate;
  /** The narrowed data scope of the user who entered it, or empty. */
  @Text() dataScope!: string;
  /** Like `put /api/v1/pools/{id}/limits`. */
  @Text() route!: string;
  @Json() input!: RawInput;
  @Bytes() file!: Buffer;
  /** For a secret in halves: the hash of the half that its author was given. */
  @Text() firstHalfHash!: string | null;
  @Text() status!: 'pending' | 'approved' | 'rejected';
  @Text() decidedBy!: string | null;
  @Text() note!: string | null;
}
