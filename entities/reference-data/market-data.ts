import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import type { CouponType, Price } from '../../domain/securities/asset';
import type { CreditBand, ScheduleCell, ScheduleName } from '../../domain/securities/haircuts';
import { Day, Exact, Flag, Key, Serial, Text, Whole } from '../columns';

@Entity('price')
export class StoredPrice implements Omit<Price, 'poolFactor'> {
  @Key() isin!: string;
  @Key('date') date!: IsoDate;
  @Exact() cleanPrice!: Decimal;
  @Exact() accrued!: Decimal | null;
  @Flag() theoretical!: boolean;
  /** That of the file that gave it. A file that came earlier, and has waited, does not replace it. */
  @Serial() arrival!: number;
}

/** An asset's factor from a date on. */
@Entity()
export class PoolFactor {
  @Key() isin!: string;
  @Key('date') date!: IsoDate;
  /** The corporate event that has set it. Empty for one from a price row. */
  @Key() event!: string;
  @Exact() factor!: Decimal;
  @Serial() arrival!: number;
  /** An event has overruled it, or its event has been reversed. */
  @Flag() isVoid!: boolean;
}

@Entity()
export class ExchangeRate {
  @Key() currency!: string;
  @Key('date') date!: IsoDate;
  /** Units of the currency per euro. */
  @Exact() rate!: Decimal;
  @Serial() arrival!: number;
}

@Entity()
export class HaircutCell implements ScheduleCell {
  @Key('bigint') id!: number;
  @Day() effectiveDate!: IsoDate;
  @Text() schedule!: ScheduleName;
  @Text() band!: CreditBand | null;
  @Text() coupon!: CouponType | null;
  @Whole() yearsFrom!: number;
  @Whole() yearsTo!: number | null;
  @Exact() percent!: Decimal;
}
