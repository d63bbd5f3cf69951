import { Entity } from 'typeorm';
import { Bytes, Flag, Instant, Json, Key, Text, Whole } from '../columns';

/** One loaded file, or another change of reference data for which the pools are revalued. */
@Entity()
export class Feed {
  @Key() id!: string;
  @Whole() arrival!: number;
  @Text() kind!: string;
  @Instant() loadedAt!: Date;
  @Whole() rows!: number;
  /** True once the pools show its effect. */
  @Flag() applied!: boolean;
  /** The file and how to read it, while it waits for the next start of day. */
  @Bytes() waitingFile!: Buffer | null;
  @Json() options!: object | null;
  @Text() userId!: string | null;
  /** For a full list of assets, once it is stored: the name of that list. */
  @Text() replacedList!: string | null;
}
