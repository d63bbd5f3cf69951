import { Entity } from 'typeorm';
import { Decimal } from '../../domain/money';
import { Exact, Key } from '../columns';
/** What is withheld from an account's proceeds of one country's issuers. */
@Entity()
export class TaxRate {
  @Key() account!: string;
  @Key() country!: string;
  @Exact() percent!: Decimal;
}
