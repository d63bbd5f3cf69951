import { RowRepository } from '../repository';
import type { ClaimFile } from './file';

export class ClaimFileRepository extends RowRepository<ClaimFile> {
  /** Marks InstrIds as used, and returns those that the counterparty had not used before. */
  async takeInstructionIds(counterparty: string, ids: string[]): Promise<Set<string>> {
    const sql =
      'INSERT INTO claim_instruction_id SELECT $1, unnest($2::text[]) ON CONFLICT DO NOTHING RETURNING id';
    return new Set(await this.column<string>(sql, [counterparty, ids]));
  }
}
