export { AssetListing, StoredAssetTerms } from './asset';
export { DataDelivery } from './data-delivery';
export { Feed } from './feed';
export { Institution, CloseLink } from './institution';
export { StoredPrice, ExchangeRate, HaircutCell } from './market-data';
