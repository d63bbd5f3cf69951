// A file's bytes are those of its row, followed by those of its parts. Nothing here holds more than a piece of them.
import { createHash } from 'node:crypto';
import type { EntityManager } from 'typeorm';
import type { DayFile } from './records';

export type DayFileKey = Pick<DayFile, 'businessDate' | 'fileSet' | 'name'>;

const PIECE_BYTES = 4 * 1024 * 1024;
const LINES_A_PAGE = 2000;

const IS_THE_FILE = '(business_date, file_set, name) = ($1, $2, $3)';

const valuesOf = ({ businessDate, fileSet, name }: DayFileKey): string[] => [businessDate, fileSet, name];

export const pathOf = ({ businessDate, fileSet, name }: DayFileKey): string =>
  `${fileSet}/${businessDate}/${name}`;

/** Within a transaction. */
export class DayFileWriter {
  private readonly hash = createHash('sha256');
  private waiting: Buffer[] = [];
  private waitingBytes = 0;
  /** It goes into the file's own row, which needs the hash. */
  private first: Buffer | undefined;
  private parts = 0;

  constructor(
    private readonly manager: EntityManager,
    private readonly file: DayFileKey,
  ) {}

  async write(text: string): Promise<void> {
    const bytes = Buffer.from(text);
    this.hash.update(bytes);
    this.waiting.push(bytes);
    this.waitingBytes += bytes.length;
    if (this.waitingBytes <= PIECE_BYTES) return;
    let rest = Buffer.concat(this.waiting);
    for (; rest.length > PIECE_BYTES; rest = rest.subarray(PIECE_BYTES))
      await this.store(rest.subarray(0, PIECE_BYTES));
    [this.waiting, this.waitingBytes] = [[rest], rest.length];
  }

  /** Returns the file's hash. */
  async end(rows: number): Promise<string> {
    await this.store(Buffer.concat(this.waiting));
    const sha256 = this.hash.digest('hex');
    await this.manager.query('INSERT INTO day_file VALUES ($1, $2, $3, $4, $5, $6)', [
      ...valuesOf(this.file),
      rows,
      sha256,
      this.first,
    ]);
    return sha256;
  }

  private async store(piece: Buffer): Promise<void> {
    if (this.first === undefined) this.first = piece;
    else
      await this.manager.query('INSERT INTO day_file_part VALUES ($1, $2, $3, $4, $5)', [
        ...valuesOf(this.file),
        ++this.parts,
        piece,
      ]);
  }
}

/** The column `line` of a query, within a transaction. */
export async function* pagesOfLines(
  manager: EntityManager,
  sql: string,
  parameters: unknown[],
): AsyncIterable<string[]> {
  await manager.query(`DECLARE lines NO SCROLL CURSOR FOR ${sql}`, parameters);
  const fetch = (): Promise<{ line: string }[]> => manager.query(`FETCH ${LINES_A_PAGE} FROM lines`);
  // The next page is on its way while the caller deals with this one.
  for (let next: ReturnType<typeof fetch> | undefined = fetch(); next;) {
    const rows: { line: string }[] = await next;
    next = rows.length === LINES_A_PAGE ? fetch() : undefined;
    next?.catch(() => undefined);
    yield rows.map(({ line }) => line);
  }
  await manager.query('CLOSE lines');
}

const STORED = `(
  SELECT 0 AS part, content FROM day_file WHERE ${IS_THE_FILE}
  UNION ALL SELECT part, content FROM day_file_part WHERE ${IS_THE_FILE}
) AS stored`;

const SIZES = `SELECT part, octet_length(content) AS bytes FROM ${STORED} ORDER BY part`;
const PIECE = `SELECT substring(content FROM $5::integer + 1 FOR ${PIECE_BYTES}) AS piece FROM ${STORED} WHERE part = $4`;

/** Each piece is a query of its own, so a slow reader holds no connection. */
export async function openDayFile(
  manager: EntityManager,
  file: DayFileKey,
): Promise<{ bytes: number; pieces: AsyncIterable<Buffer> }> {
  const whole = <Value>(value: Value | null | undefined): Value => {
    if (value === null || value === undefined)
      throw new Error(`${pathOf(file)} was moved out while it was being read`);
    return value;
  };
  const sizes = await manager.query<{ part: number; bytes: number | null }[]>(SIZES, valuesOf(file));
  async function* pieces(): AsyncIterable<Buffer> {
    for (const { part, bytes } of sizes)
      for (let from = 0; from < whole(bytes); from += PIECE_BYTES) {
        const [row] = await manager.query<{ piece: Buffer | null }[]>(PIECE, [...valuesOf(file), part, from]);
        yield whole(row?.piece);
      }
  }
  return { bytes: sizes.reduce((total, { bytes }) => total + whole(bytes), 0), pieces: pieces() };
}
