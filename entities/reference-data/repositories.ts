import {
  AssetListing,
  CloseLink,
  DataDelivery,
  ExchangeRate,
  Feed,
  HaircutCell,
  HeldChange,
  Institution,
  PoolFactor,
  StoredAssetTerms,
  StoredGuards,
  StoredPrice,
} from '../index';
import { plain } from '../repository';

export const REFERENCE_DATA = {
  assets: plain(AssetListing),
  assetTerms: plain(StoredAssetTerms),
  dataDeliveries: plain(DataDelivery),
  feeds: plain(Feed),
  guards: plain(StoredGuards),
  heldChanges: plain(HeldChange),
  institutions: plain(Institution),
  closeLinks: plain(CloseLink),
  prices: plain(StoredPrice),
  poolFactors: plain(PoolFactor),
  exchangeRates: plain(ExchangeRate),
  haircutCells: plain(HaircutCell),
};
