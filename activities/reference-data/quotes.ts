// What prices and exchange rates have in common: each row is about one subject on one date.
import { ECMS_BIC } from '../../domain/access/parties';
import type { IsoDate } from '../../domain/dates';
import { recordCorrection } from '../ledger/corrections';
import type { Transaction } from '../ledger/transaction';
import type { Source } from './loader';

const MOST_OWN_ENTRIES = 20;
const MOST_LISTED_IN_AN_ENTRY = 1000;

export const keyOfQuote = (subject: string, date: IsoDate): string => `${subject} ${date}`;

/** A file that has waited is read again. The rows that were held when it came have a life of their own. */
export async function keysHeldFrom({ db }: Transaction, { id }: Source): Promise<Set<string>> {
  const held = await db.heldChanges.listWhere({ feed: id });
  return new Set(held.map(({ subject, date }) => keyOfQuote(subject, date)));
}

export interface Replacement {
  subject: string;
  date: IsoDate;
  was: string;
  becomes: string;
}

/** A few replacements get an entry each, and many get one together. */
export async function recordReplacements(
  tx: Transaction,
  { id: feed, userId, reason = `Replaced by the file ${feed}` }: Source,
  what: 'price' | 'rate',
  replacements: Replacement[],
): Promise<void> {
  const common = { kind: 'market-data', party: ECMS_BIC, pool: null, userId, reason } as const;
  const count = replacements.length;
  if (count > MOST_OWN_ENTRIES) {
    await recordCorrection(tx, {
      ...common,
      subject: feed,
      was: `${count} stored ${what}s`,
      becomes: `Those of the file ${feed}`,
      details: { feed, count, replacements: replacements.slice(0, MOST_LISTED_IN_AN_ENTRY) },
    });
    return;
  }
  for (const { subject, date, was, becomes } of replacements)
    await recordCorrection(tx, { ...common, subject, was, becomes, details: { feed, what, date } });
}
