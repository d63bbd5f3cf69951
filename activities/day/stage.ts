import { Ledger } from '../ledger/ledger';
import { changeNextPools } from '../ledger/paging';
import { Transaction } from '../ledger/transaction';
import { Stage } from './run-event';

export const forAllPools =
  (change: (ledger: Ledger) => Promise<void>): Stage =>
  async (tx, { key, after, range }) =>
    range === 'all-done' ? null : changeNextPools(tx, { key, after, until: range?.until }, change);

export const once =
  (work: (tx: Transaction, date: string) => Promise<void>): Stage =>
  async (tx, { event }) => {
    await work(tx, event.businessDate);
    return null;
  };

/** Does `last` together with the stage's last page. */
export const endingWith =
  (stage: Stage, last: (tx: Transaction) => Promise<void>): Stage =>
  async (tx, page) => {
    const cursor = await stage(tx, page);
    if (cursor === null && typeof page.range !== 'object') await last(tx);
    return cursor;
  };
