import { Entity } from 'typeorm';
import type { Process } from '../../domain/processes';
import { Flag, Json, Key, Text } from '../columns';

/** A process that waits for its pool to change. */
@Entity()
export class PoolWaiter {
  /** The process's place in the order of arrival. */
  @Key('bigint') arrival!: number;
  @Text() pool!: string;
  @Text() waitsFor!: 'cover' | 'credit-line';
  /** True while it has not tried for cover since the pool last improved. */
  @Flag() due!: boolean;
  @Json() process!: Process;
}
