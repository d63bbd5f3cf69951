import type { Check, Query } from './check';

export const auditMarketData: (query: Query) => Promise<Check[]> = () => Promise.resolve([]);
