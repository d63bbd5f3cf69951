import { Entity } from 'typeorm';
import type { Decimal } from '../../domain/money';
import { Exact, Instant, Key } from '../columns';

/** Collateral that the NCB keeps in a system of its own, after haircuts. */
@Entity()
export class ExternalCollateral {
  @Key() pool!: string;
  @Key() type!: string;
  @Exact() amount!: Decimal;
  @Instant() reportedAt!: Date;
}

/** Only on record: it counts for no pool. */
@Entity()
export class EmergencyLiquidity {
  @Key() counterparty!: string;
  @Exact() credit!: Decimal;
  @Exact() collateral!: Decimal;
  @Instant() reportedAt!: Date;
}
