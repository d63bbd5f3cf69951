import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import { RowRepository } from '../repository';
import type { AssetListing } from './asset';

export class AssetRepository extends RowRepository<AssetListing> {
  /** Those that a file after that arrival has spoken of. */
  isinsLaterThan(arrival: number): Promise<string[]> {
    return this.column('SELECT isin FROM asset WHERE arrival > $1', [arrival]);
  }

  /** As files up to that arrival have left the list. */
  eligibleOn(list: string, arrival: number): Promise<string[]> {
    return this.column(
      'SELECT isin FROM asset WHERE list = $1 AND eligible AND arrival <= $2 ORDER BY isin',
      [list, arrival],
    );
  }

  eligibleAndPriced(date: IsoDate, after: string, most: number): Promise<string[]> {
    return this.column(
      `SELECT isin FROM asset WHERE eligible AND maturity_date > $1 AND isin > $2
         AND EXISTS (SELECT FROM price WHERE price.isin = asset.isin AND date <= $1) ORDER BY isin LIMIT $3`,
      [date, after, most],
    );
  }

  async couponsOf(isins: string[]): Promise<Map<string, Decimal>> {
    const sql = 'SELECT isin, coupon_percent AS coupon FROM asset WHERE isin = ANY($1)';
    const assets = await this.query<{ isin: string; coupon: string }[]>(sql, [isins]);
    return new Map(assets.map(({ isin, coupon }) => [isin, new Decimal(coupon)]));
  }
}
