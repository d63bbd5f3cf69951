import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import { Day, Exact, Key, Text } from '../columns';

/** The statement of a default: what the NCB took from a pool, what it fetched, and where that went. */
@Entity()
export class Realisation {
  @Key() id!: string;
  @Text() pool!: string;
  @Text() status!: 'open' | 'booked';
  @Day() startedOn!: IsoDate;
  @Text() reason!: string;
  /** At the values that they had in the pool. */
  @Exact() securities!: Decimal;
  @Exact() creditClaims!: Decimal;
  @Exact() triparty!: Decimal;
  @Exact() external!: Decimal;
  /** Cash collateral and deposits, with their interest. They need no selling. */
  @Exact() cash!: Decimal;

  @Day() bookedOn!: IsoDate | null;
  @Exact() fetched!: Decimal;
  @Exact() interest!: Decimal;
  @Exact() principal!: Decimal;
  @Exact() surplus!: Decimal;
  @Exact() rest!: Decimal;
}
