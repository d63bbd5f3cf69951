import { forwardOnly } from './forward-only';

export const MarketGuards = forwardOnly('MarketGuards', 13, []);
