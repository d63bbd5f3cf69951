import { forwardOnly } from './forward-only';

export const BondTerms = forwardOnly('BondTerms', 16, []);
