import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import { Day, Instant, Json, Key, Text } from '../columns';

/** Append-only. */
@Entity()
export class AuditEvent {
  @Key('bigint') id!: number;
  @Instant() at!: Date;
  @Day() businessDate!: IsoDate;
  /** The party whose data it concerns, which decides who may read it. */
  @Text() party!: string;
  /** Null for what the system did by itself. */
  @Text() userId!: string | null;
  @Text() action!: string;
  @Text() subject!: string;
  @Json() details!: Record<string, unknown>;
}
