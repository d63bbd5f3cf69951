import { Entity } from 'typeorm';
import type { Process } from '../../domain/processes';
import { News } from '../../domain/signals';
import { Instant, Json, Key, Text, Whole } from '../columns';

/** A workflow that is to be started or signalled. The row stays until one of its steps has acted on it. */
@Entity()
export class Wakeup {
  @Key('bigint') id!: number;
  @Json() process!: Process;
  /** What has happened. Release 0.2.0 did not say. */
  @Json() news!: News | null;
  /** The message that caused it, for the log. */
  @Text() messageId!: string | null;
  @Instant() notBefore!: Date;
  @Whole() tries!: number;
}
