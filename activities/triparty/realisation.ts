import type { Ledger } from '../pools/ledger';

export const realiseTriparty: (ledger: Ledger, pool: string) => Promise<void> = () => Promise.resolve();
