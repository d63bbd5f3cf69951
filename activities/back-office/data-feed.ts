import {
  DATA_FEED_TABLES,
  warehouseColumnsOf,
  warehouseDefinitionOf,
} from '../../entities/back-office/data-feed-queries';
import type { Transaction } from '../ledger/transaction';
import { seal, storeFile, storePagedFile } from './day-files';

/** While all pools are locked, so that the files agree with each other. */
export async function writeDataFeed(tx: Transaction): Promise<void> {
  const { db, time } = tx;
  for (const table of DATA_FEED_TABLES) {
    const header = ['business_date', ...warehouseColumnsOf(table).map(([name = '']) => name)]
      .map((name) => `"${name}"`)
      .join();
    await storePagedFile(
      tx,
      'data-feed',
      `${table}.csv`,
      `${header}\n`,
      db.dataFeed.csvLinesOf(table, time.businessDate),
    );
  }
  const definitions = DATA_FEED_TABLES.map(warehouseDefinitionOf);
  await storeFile(tx, 'data-feed', 'schema.sql', definitions.length, definitions.join(''));
  await seal(tx, 'data-feed');
}
