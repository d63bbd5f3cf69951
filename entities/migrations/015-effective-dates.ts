import { forwardOnly } from './forward-only';

export const EffectiveDates = forwardOnly('EffectiveDates', 15, []);
