export { AssetListing, StoredAssetTerms } from './asset';
export { DataDelivery } from './data-delivery';
export { Feed } from './feed';
export { HeldChange, StoredGuards } from './guards';
export { Institution, CloseLink } from './institution';
export { StoredPrice, ExchangeRate, HaircutCell, PoolFactor } from './market-data';
