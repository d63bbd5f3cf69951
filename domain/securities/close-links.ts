import type { Asset } from './asset';

/** The entities tied to one counterparty, itself included. The ECB's list knows issuers by name only. */
export interface LinkedEntities {
  riadCodes: ReadonlySet<string>;
  /** As `comparableName` gives them. */
  names: ReadonlySet<string>;
}

export type CloseLink = 'none' | 'own-use' | 'forbidden';

/** Central banks, central, regional and local governments, and supranational bodies. */
const PUBLIC_SECTOR_GROUP = /^[IG]G[1256]$/;

/** Case, accents, spaces and punctuation differ between the lists that name one entity. */
export function comparableName(name: string): string {
  if (/^[ -~]*$/.test(name)) return name.toLowerCase().replace(/[^a-z0-9]/g, '');
  return name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function closeLinkOf(asset: Asset, linked: LinkedEntities): CloseLink {
  if (PUBLIC_SECTOR_GROUP.test(asset.issuerGroup)) return 'none';
  const isNamed = (name: string | null): boolean => name !== null && linked.names.has(comparableName(name));
  const issuerIsLinked =
    isNamed(asset.issuerName) || (asset.issuerRiad !== null && linked.riadCodes.has(asset.issuerRiad));
  if (!issuerIsLinked && !isNamed(asset.guarantorName)) return 'none';
  return asset.ownUsable ? 'own-use' : 'forbidden';
}
