import { Entity } from 'typeorm';
import type { Decimal } from '../../domain/money';
import type { OrderStatus } from '../../domain/pools/credit-line';
import { Exact, Key, Text, Whole } from '../columns';

@Entity()
export class CreditLineOrder {
  /** The id of the message that carried it to CLM. */
  @Key() id!: string;
  @Text() pool!: string;
  @Whole() sequence!: number;
  @Exact() amount!: Decimal;
  @Text() status!: OrderStatus;
}
