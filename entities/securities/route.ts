import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import type { Channel } from '../../domain/securities/instruction';
import { Day, Key, Text } from '../columns';

/** Mirrors an NCB's account at a CSD. */
@Entity()
export class ExternalAccount {
  @Key() id!: string;
  @Text() ncb!: string;
  /** Under CCBM, the other NCB that keeps the account. */
  @Text() custodian!: string | null;
}

@Entity()
export class Route {
  @Key() ncb!: string;
  @Key() issuerCsd!: string;
  @Key() counterpartyCsd!: string;
  @Text() channel!: Channel;
  @Text() externalAccount!: string;
  /** No instruction takes it any more. Its CSD still speaks for the account, about what is past. */
  @Day() closedOn!: IsoDate | null;
}
