import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import type { SettledPart } from '../../domain/securities/partial-settlement';
import { Day, Exact, Key } from '../columns';

/** A confirmation of T2S that has been booked. */
@Entity()
export class Settlement implements SettledPart {
  @Key() instruction!: string;
  @Key() messageId!: string;
  @Exact() quantity!: Decimal;
  @Exact() previously!: Decimal | null;
  @Day() settledOn!: IsoDate;
}
