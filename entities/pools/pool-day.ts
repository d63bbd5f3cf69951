import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import { Exact, Json, Key } from '../columns';

/** A pool as it stood when a business date ended. */
@Entity()
export class PoolDay {
  @Key() pool!: string;
  @Key('date') businessDate!: IsoDate;
  @Exact() securities!: Decimal;
  /** Before haircuts. Earlier releases did not keep it. */
  @Exact() securitiesAtMarket!: Decimal | null;
  /** The securities by external account, and triparty collateral by agent. Earlier releases did not keep it. */
  @Json() keptBy!: Record<string, string> | null;
  @Exact() creditClaims!: Decimal;
  @Exact() triparty!: Decimal;
  @Exact() external!: Decimal;
  @Exact() deposits!: Decimal;
  /** With its interest. */
  @Exact() cash!: Decimal;
  @Exact() collateral!: Decimal;
  @Exact() credit!: Decimal;
  @Exact() free!: Decimal;
  @Exact() creditLine!: Decimal;
}
