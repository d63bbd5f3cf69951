import type { Transaction } from '../transaction';

export const expectStatements: (tx: Transaction) => Promise<void> = () => Promise.resolve();
