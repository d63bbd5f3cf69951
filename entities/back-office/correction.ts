import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import { Day, Instant, Json, Key, Text } from '../columns';

export const CORRECTION_KINDS = ['position', 'opening-balance', 'allotment', 'rate', 'market-data'] as const;

/** The new entry by which a mistake is mended. Append-only. */
@Entity()
export class Correction {
  @Key() id!: string;
  @Instant() at!: Date;
  @Day() businessDate!: IsoDate;
  @Text() kind!: (typeof CORRECTION_KINDS)[number];
  /** The counterparty, or the ECMS for market-wide data. */
  @Text() party!: string;
  @Text() pool!: string | null;
  @Text() subject!: string;
  /** The figure or the state before and after, for people to read. */
  @Text() was!: string;
  @Text() becomes!: string;
  @Json() details!: Record<string, unknown>;
  @Text() userId!: string;
  @Text() reason!: string;
}
