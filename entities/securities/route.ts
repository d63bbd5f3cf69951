import { Entity } from 'typeorm';
import type { Channel } from '../../domain/securities/instruction';
import { Key, Text } from '../columns';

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
}
