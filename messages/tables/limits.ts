import { refuseFile } from './problems';

export const MEBIBYTE = 1024 * 1024;

/** Each is well above real use, and together they bound the memory that a file can take. */
export const LIMITS = {
  unpackedMebibytes: 64,
  /** All the parts that are read. A cell takes about five times the room that it does in CSV. */
  workbookMebibytes: 128,
  /** Real sheets pack to about a tenth. Parsing one that is all repetition would take seconds, for nothing. */
  workbookPacking: 100,
  xmlMebibytes: 16,
  archiveEntries: 1000,
  linesAboveHeader: 30,
  rows: 500_000,
  /** Empty ones too. A spreadsheet may write all its 1,048,576 lines, each with its separators. */
  lines: 1_100_000,
  separators: 25_000_000,
  lineCharacters: 2_000_000,
  columns: 200,
  cells: 5_000_000,
  cellCharacters: 10_000,
};

export function refuseOver(limit: number, unit: string, subject = 'The file has'): never {
  return refuseFile(`${subject} more than ${limit.toLocaleString('en')} ${unit}, which is the limit`);
}
