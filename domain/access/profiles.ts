/** How a party's messages are judged. The strict profile refuses what the lenient one warns of. */
export const PROFILES = ['lenient', 'strict'] as const;
export type Profile = (typeof PROFILES)[number];
