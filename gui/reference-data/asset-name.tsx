import type { ReactNode } from 'react';
import type { AssetView } from '../../api/types';
import { percent } from '../format';
import { Named } from '../parts/cells';
import { path, useLive } from '../server';
const REFRESH_MS = 300_000;

export const nameOfAsset = ({ issuerName, couponPercent, maturityDate }: AssetView): string =>
  `${issuerName} ${percent(couponPercent)} ${maturityDate.slice(0, 4)}`;

export function AssetName({ isin }: { isin: string | null | undefined }): ReactNode {
  const asset = useLive<AssetView>(isin ? path`/assets/${isin}` : null, { refreshMs: REFRESH_MS }).data;
  return asset ? <Named detail={isin}>{nameOfAsset(asset)}</Named> : (isin ?? '–');
}
