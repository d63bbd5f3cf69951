/** The limit on one banking group's unsecured bonds in a pool. Up to the amount, any share is allowed. */
export const CONCENTRATION = { mostPercent: 2.5, harmlessEuro: 50_000_000 };
