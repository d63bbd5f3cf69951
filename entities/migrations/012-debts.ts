import { forwardOnly } from './forward-only';

export const Debts = forwardOnly('Debts', 12, []);
