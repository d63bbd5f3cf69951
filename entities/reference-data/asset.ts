import { Entity } from 'typeorm';
import type { IsoDate } from '../../domain/dates';
import type { Decimal } from '../../domain/money';
import type {
  AssetTerms,
  CouponType,
  DayCount,
  HaircutCategory,
  ListedAsset,
} from '../../domain/securities/asset';
import { Day, Exact, Flag, Key, Serial, Text, Whole } from '../columns';

@Entity('asset')
export class AssetListing implements ListedAsset {
  @Key() isin!: string;
  /** The list that it came with. A full list replaces the last one of the same name only. */
  @Text() list!: string;
  /** That of the last file that listed or removed it. */
  @Serial() arrival!: number;
  @Flag() eligible!: boolean;
  @Text() category!: HaircutCategory;
  @Text() assetType!: string;
  @Text() currency!: string;
  @Day() issuanceDate!: IsoDate | null;
  @Day() maturityDate!: IsoDate;
  @Text() issuerCsd!: string;
  @Text() couponType!: CouponType;
  @Exact() couponPercent!: Decimal;
  @Text() issuerName!: string;
  @Text() issuerGroup!: string;
  @Text() issuerCountry!: string | null;
  @Text() guarantorName!: string | null;
  @Text() guarantorGroup!: string | null;
  @Exact() haircutPercent!: Decimal | null;
  @Exact() ownUseHaircutPercent!: Decimal | null;
  @Flag() ownUsable!: boolean;
  @Flag() hasClimateFactor!: boolean;
}

@Entity('asset_terms')
export class StoredAssetTerms implements AssetTerms {
  @Key() isin!: string;
  @Whole() couponsPerYear!: number | null;
  @Text() dayCount!: DayCount | null;
  @Day() firstCouponDate!: IsoDate | null;
  @Day() lastRegularCouponDate!: IsoDate | null;
  @Flag() endOfMonth!: boolean | null;
  @Whole() exCouponBusinessDays!: number | null;
  @Exact() minimum!: Decimal | null;
  @Exact() multiple!: Decimal | null;
  @Whole() creditQualityStep!: number | null;
  @Exact() climateFactor!: Decimal | null;
  @Text() issuerRiad!: string | null;
}
