import { forwardOnly } from './forward-only';

export const MovedHistory = forwardOnly('MovedHistory', 17, []);
