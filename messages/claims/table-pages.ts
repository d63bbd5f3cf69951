import { once } from 'node:events';
import { join } from 'node:path';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { pagesOf, unique } from '../../domain/collections';
import { PACKAGE_ROOT } from '../package-root';
import { FaultyTable, type Problem } from '../tables/problems';
import type { TableOptions } from '../tables/table';
import { isPacked } from '../tables/unpack';
import { readClaimTable } from './table';

const ROWS_A_PAGE = 2000;
const MOST_BYTES_IN_THIS_THREAD = 100_000;

export interface ClaimPages {
  rows: number;
  notes: string[];
  accounts: string[];
  /** Each a JSON array of `ClaimRow`, so that only one page at a time takes up memory as objects. */
  pages: string[];
}

function readPages(file: Buffer, options: TableOptions): ClaimPages {
  const { rows, notes } = readClaimTable(file, options);
  const pages = [...pagesOf(rows, ROWS_A_PAGE)].map((page) => JSON.stringify(page));
  return { rows: rows.length, notes, accounts: unique(rows.map(({ account }) => account)), pages };
}

/** A large or packed file can take seconds to read, so it gets a thread of its own, and the API goes on answering. */
export async function readClaimPages(file: Buffer, options: TableOptions): Promise<ClaimPages> {
  if (file.length <= MOST_BYTES_IN_THIS_THREAD && !isPacked(file)) return readPages(file, options);
  const thread = new Worker(join(PACKAGE_ROOT, 'dist/messages/claims/table-pages.js'), {
    workerData: { file, options },
  });
  const [outcome] = (await once(thread, 'message')) as [ClaimPages | Problem[]];
  if (Array.isArray(outcome)) throw new FaultyTable(outcome);
  return outcome;
}

if (!isMainThread && require.main === module) {
  const { file, options } = workerData as { file: Uint8Array; options: TableOptions };
  try {
    parentPort?.postMessage(readPages(Buffer.from(file), options));
  } catch (error) {
    if (!(error instanceof FaultyTable)) throw error;
    parentPort?.postMessage(error.problems);
  }
}
