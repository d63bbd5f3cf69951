import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import { Day, Flag, Key, Serial, Text, Whole } from '../columns';

export const DELIVERY_KINDS = ['eligible', 'no-longer-eligible', 'values', 'close-links'] as const;
export const DELIVERY_STATUSES = ['sent', 'done', 'rejected'] as const;

/** One message of the daily data for T2S or a triparty agent, and what they made of it. */
@Entity()
export class DataDelivery {
  @Key() id!: string;
  @Serial() arrival!: number;
  @Text() recipient!: string;
  @Day() businessDate!: IsoDate;
  @Text() kind!: (typeof DELIVERY_KINDS)[number];
  @Whole() count!: number;
  @Text() status!: (typeof DELIVERY_STATUSES)[number];
  @Text() reason!: string | null;
  /** A later round has taken its place, so its answer no longer matters. */
  @Flag() isReplaced!: boolean;
}
