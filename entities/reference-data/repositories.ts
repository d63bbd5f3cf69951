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
import { extended, plain } from '../repository';
import { AssetRepository } from './asset-repository';
import { CloseLinkRepository } from './close-link-repository';
import { DataDeliveryRepository } from './data-delivery-repository';
import { ExchangeRateRepository } from './exchange-rate-repository';
import { FeedRepository } from './feed-repository';
import { HaircutCellRepository } from './haircut-cell-repository';
import { HeldChangeRepository } from './held-change-repository';
import { PoolFactorRepository } from './pool-factor-repository';
import { PriceRepository } from './price-repository';

export const REFERENCE_DATA = {
  assets: extended(AssetListing, AssetRepository),
  assetTerms: plain(StoredAssetTerms),
  dataDeliveries: extended(DataDelivery, DataDeliveryRepository),
  feeds: extended(Feed, FeedRepository),
  guards: plain(StoredGuards),
  heldChanges: extended(HeldChange, HeldChangeRepository),
  institutions: plain(Institution),
  closeLinks: extended(CloseLink, CloseLinkRepository),
  prices: extended(StoredPrice, PriceRepository),
  poolFactors: extended(PoolFactor, PoolFactorRepository),
  exchangeRates: extended(ExchangeRate, ExchangeRateRepository),
  haircutCells: extended(HaircutCell, HaircutCellRepository),
};
