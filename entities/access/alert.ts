import { Entity } from 'typeorm';
import { Instant, Key, Text } from '../columns';

/** Something that an NCB should look at. */
@Entity()
export class Alert {
  @Key('bigint') id!: number;
  @Instant() at!: Date;
  @Text() counterparty!: string;
  @Text() kind!: string;
  @Text() subject!: string;
  @Text() text!: string;
}
