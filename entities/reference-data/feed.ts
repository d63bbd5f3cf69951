import { Entity } from 'typeorm';
import { Flag, Instant, Key, Text, Whole } from '../columns';

/** One loaded file. */
@Entity()
export class Feed {
  @Key() id!: string;
  @Text() kind!: string;
  @Instant() loadedAt!: Date;
  @Whole() rows!: number;
  /** True once the pools show its effect. */
  @Flag() applied!: boolean;
}
