import { Entity } from 'typeorm';
import type { Process } from '../../domain/processes';
import { Exact, Flag, Instant, Json, Key, Text } from '../columns';
import type { Decimal } from '../../domain/money';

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
  /** Names what a standing task is about, for as long as that lasts. One cause has one task. */
  @Text() cause!: string | null;
  /** What is at stake right now, where that is an amount. */
  @Exact() amount!: Decimal | null;
}
