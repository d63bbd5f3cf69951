import type { ClaimInstruction, InstructionStatus } from '../../domain/claims/instruction';
import type { IsoDate } from '../../domain/dates';
import type { Reason } from '../../domain/rules';
import { RowRepository } from '../repository';
import type { ClaimBatch } from './file';

const IS_DUE = "status IN ('received', 'approved') OR status = 'future-dated' AND due_on <= $2";

const firstWith = (condition: string): string =>
  `SELECT * FROM claim_batch WHERE file = $1 AND (${condition}) ORDER BY phase, position, id LIMIT 1`;

const WAITING = `
  SELECT line FROM claim_file JOIN claim_batch ON file = claim_file.id, jsonb_array_elements(instructions) AS line
  WHERE counterparty = $1 AND claim_file.status NOT IN ('done', 'rejected', 'awaiting-pages')
    AND claim_batch.status IN ('received', 'held', 'awaiting-decision', 'approved') AND starts_with(reference, 'FEED-')`;

const TWINS = `
  SELECT concat_ws(' ', line ->> 'type', coalesce(line ->> 'reference', line #>> '{obligor,id}')) AS instruction,
    line -> 'twins' AS twins, count(*) OVER () AS count
  FROM claim_batch, jsonb_array_elements(instructions) AS line
  WHERE file = $1 AND status = 'awaiting-decision' AND line ? 'twins' ORDER BY phase, position LIMIT 20`;

/** Only the batches that the page reaches into are unpacked. */
const LINES = `
  WITH batch AS (
    SELECT id, count, sum(count) OVER (ORDER BY phase, position, id) - count AS before
    FROM claim_batch WHERE file = $1 AND status = coalesce($2, status)
  )
  SELECT line ->> 'id' AS id, line ->> 'type' AS type, line ->> 'date' AS date, status, line ->> 'claimId' AS "claimId",
    coalesce(line ->> 'reference', line -> 'obligor' ->> 'id') AS subject, coalesce(line -> 'reasons', '[]') AS reasons
  FROM (SELECT * FROM batch WHERE before + count > $3 AND before < $3 + $4) AS reached JOIN claim_batch USING (id),
    jsonb_array_elements(instructions) WITH ORDINALITY AS lines (line, place)
  WHERE before + place > $3 ORDER BY before + place LIMIT $4`;

interface Filter {
  file: string;
  status?: InstructionStatus | undefined;
}

interface Line extends Pick<ClaimInstruction, 'id' | 'type' | 'date'> {
  status: InstructionStatus;
  claimId: string | null;
  subject: string | null;
  reasons: Reason[];
}

export class ClaimBatchRepository extends RowRepository<ClaimBatch> {
  /** The statuses that the file's batches have. One whose date has come counts as `due`, like one that is new or approved. */
  statusesIn(file: string, today: IsoDate): Promise<(InstructionStatus | 'due')[]> {
    return this.column(
      `SELECT DISTINCT CASE WHEN ${IS_DUE} THEN 'due' ELSE status END FROM claim_batch WHERE file = $1`,
      [file, today],
    );
  }

  async firstDue(file: string, today: IsoDate): Promise<ClaimBatch | undefined> {
    return (await this.select(firstWith(IS_DUE), [file, today]))[0];
  }

  async firstIn(file: string, status: InstructionStatus): Promise<ClaimBatch | undefined> {
    return (await this.select(firstWith('status = $2'), [file, status]))[0];
  }

  /** The first twenty that wait for the NCB because of a twin, each with the number of all. */
  heldTwins(file: string): Promise<{ instruction: string; twins: string[]; count: number }[]> {
    return this.query(TWINS, [file]);
  }

  waitingFromFeeds(counterparty: string): Promise<ClaimInstruction[]> {
    return this.column(WAITING, [counterparty]);
  }

  /** By batch, in the order in which they will be applied. */
  futureDatedOf(counterparty: string): Promise<ClaimInstruction[][]> {
    return this.column(
      `SELECT instructions FROM claim_batch batch JOIN claim_file file ON file.id = batch.file
       WHERE counterparty = $1 AND batch.status = 'future-dated' ORDER BY arrival, phase, position`,
      [counterparty],
    );
  }

  /** In the order of `files`. */
  progressOf(files: string[]): Promise<Record<'total' | 'settled' | 'rejected', number>[]> {
    return this.query(
      `SELECT coalesce(sum(count), 0) AS total, coalesce(sum(count) FILTER (WHERE status = 'settled'), 0) AS settled,
         coalesce(sum(count) FILTER (WHERE status = 'rejected'), 0) AS rejected
       FROM unnest($1::text[]) WITH ORDINALITY AS wanted (file, place) LEFT JOIN claim_batch USING (file) GROUP BY place ORDER BY place`,
      [files],
    );
  }

  countInstructions({ file, status }: Filter): Promise<number> {
    return this.value(
      'SELECT coalesce(sum(count), 0) FROM claim_batch WHERE file = $1 AND status = coalesce($2, status)',
      [file, status],
    );
  }

  instructionsOf({ file, status }: Filter, skip: number, take: number): Promise<Line[]> {
    return this.query(LINES, [file, status, skip, take]);
  }
}
