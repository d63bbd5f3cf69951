import type { Ledger } from '../pools/ledger';
import type { Transaction } from '../transaction';

export const expectStocks: (tx: Transaction) => Promise<void> = () => Promise.resolve();

export const revalueTriparty: (ledger: Ledger) => Promise<void> = () => Promise.resolve();
