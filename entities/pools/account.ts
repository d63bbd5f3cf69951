import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import { Day, Flag, Key, Text } from '../columns';

/** An internal account. Only a merger changes its pool. */
@Entity()
export class Account {
  @Key() id!: string;
  @Text() pool!: string;
  @Text() type!: 'securities' | 'credit-claims';
  @Flag() active!: boolean;
  @Day() closedOn!: IsoDate | null;
}
