import { Entity } from 'typeorm';
import type { Decimal } from '../../domain/money';
import type { CreditLine, OrderStatus } from '../../domain/pools/credit-line';
import { poolFigures, type PoolFigures, type PoolLimits } from '../../domain/pools/figures';
import type { PoolUsage } from '../../domain/pools/usage';
import { Exact, Flag, Key, Text, Whole } from '../columns';

/** Changed by `changePools` only. Its totals can be recomputed from the journal. */
@Entity()
export class Pool implements PoolLimits, CreditLine {
  @Key() id!: string;
  @Text() counterparty!: string;
  @Text() ncb!: string;
  @Text() usage!: PoolUsage;
  @Flag() feedsCreditLine!: boolean;

  @Exact() securities!: Decimal;
  @Exact() credit!: Decimal;
  @Exact() frozen!: Decimal;

  @Exact() relativeLimitPercent!: Decimal;
  @Exact() absoluteLimit!: Decimal | null;
  @Exact() counterpartyMaximumLine!: Decimal | null;
  @Exact() ncbMaximumLine!: Decimal | null;

  @Exact() suggestedLine!: Decimal;
  @Exact() orderedLine!: Decimal;
  @Text() orderStatus!: OrderStatus;
  @Whole() orderSequence!: number;
  @Exact() realLine!: Decimal;
  /** The order that `realLine` comes from, so that a late confirmation of an older one cannot undo it. */
  @Whole() realSequence!: number;

  figures(): PoolFigures {
    return poolFigures({ collateral: this.securities, credit: this.credit, frozen: this.frozen }, this);
  }
}
