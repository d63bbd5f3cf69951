import type { Transaction } from '../transaction';

export const watchMarketData: (tx: Transaction) => Promise<void> = () => Promise.resolve();
