import { Entity } from 'typeorm';
import { Flag, Instant, Key, Text } from '../columns';

/** An answer, a statement or a feed that has yet to come. The row goes when it has. */
@Entity()
export class Expectation {
  @Key() key!: string;
  /** Who owes it. */
  @Text() sender!: string;
  /** Whose task it becomes: a counterparty's is its NCB's, and the ECMS's own is the operator's. */
  @Text() party!: string;
  @Text() pool!: string | null;
  @Text() subject!: string;
  /** Like "T2S's answer to TX-1". */
  @Text() what!: string;
  @Instant() dueAt!: Date;
  /** It has its task. */
  @Flag() isOverdue!: boolean;
}
