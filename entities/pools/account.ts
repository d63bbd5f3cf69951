import { Entity } from 'typeorm';
import { Flag, Key, Text } from '../columns';

/** An internal account. It never changes its pool. */
@Entity()
export class Account {
  @Key() id!: string;
  @Text() pool!: string;
  @Text() type!: 'securities' | 'credit-claims';
  @Flag() active!: boolean;
}
