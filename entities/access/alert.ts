import { Entity } from 'typeorm';
import type { Process } from '../../domain/processes';
import { Flag, Instant, Json, Key, Text } from '../columns';

export const TASK_STATUSES = ['open', 'approved', 'rejected', 'acknowledged', 'lapsed'] as const;

/** An NCB's task: something to look at or, where a process waits for it, to decide. */
@Entity()
export class Alert {
  @Key('bigint') id!: number;
  @Instant() at!: Date;
  @Text() counterparty!: string;
  @Text() kind!: string;
  @Text() subject!: string;
  @Text() text!: string;
  /** The process that waits for the decision. Null for a plain alert. */
  @Json() process!: Process | null;
  @Text() status!: (typeof TASK_STATUSES)[number];
  @Text() decidedBy!: string | null;
  @Instant() decidedAt!: Date | null;
  @Text() note!: string | null;
  @Text() pool!: string | null;
  /** An approval that a later block has made void. */
  @Flag() superseded!: boolean;
}
