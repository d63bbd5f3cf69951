import { Entity } from 'typeorm';
import type { Decimal } from '../../domain/money';
import { Exact, Flag, Key } from '../columns';

@Entity()
export class CreditFreezing {
  @Key() pool!: string;
  @Key() purpose!: string;
  @Exact() amount!: Decimal;
  @Flag() setByNcb!: boolean;
}
