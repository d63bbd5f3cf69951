export const ECMS_BIC = 'TRGTXECMXXX';
export const T2S_BIC = 'TRGTXE2SXXX';
export const CLM_BIC = 'TRGTXEPMCLM';

export const PARTY_TYPES = ['operator', 'ncb', 'counterparty', 'csd', 'tpa', 't2s', 'clm'] as const;
export type PartyType = (typeof PARTY_TYPES)[number];

export const BLOCKABLE_AREAS = ['mobilisation', 'demobilisation', 'credit', 'corporate-actions'] as const;
export type BlockableArea = (typeof BLOCKABLE_AREAS)[number];

/** The pattern of head.001.001.01, the strictest of the messages that carry a party's BIC. */
export const BIC_PATTERN = /^[A-Z]{6}[A-Z2-9][A-NP-Z0-9]([A-Z0-9]{3})?$/;

export const toBic11 = (bic: string): string => (bic.length === 8 ? `${bic}XXX` : bic);
