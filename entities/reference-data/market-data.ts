import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import type { CouponType, Price } from '../../domain/securities/asset';
import type { CreditBand, ScheduleCell, ScheduleName } from '../../domain/securities/haircuts';
import { Day, Exact, Flag, Key, Text, Whole } from '../columns';

@Entity('price')
export class StoredPrice implements Price {
  @Key() isin!: string;
  @Key('date') date!: IsoDate;
  @Exact() cleanPrice!: Decimal;
  @Exact() accrued!: Decimal | null;
  @Exact() poolFactor!: Decimal | null;
  @Flag() theoretical!: boolean;
}

@Entity()
export class ExchangeRate {
  @Key() currency!: string;
  @Key('date') date!: IsoDate;
  /** Units of the currency per euro. */
  @Exact() rate!: Decimal;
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
