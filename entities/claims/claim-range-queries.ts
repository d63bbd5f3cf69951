import { Queries } from '../repository';

/** With its first credit claims account, a counterparty gets the next range of claim ids. */
const GIVE_CLAIM_RANGE = `
  INSERT INTO claim_range SELECT counterparty, (SELECT count(*) FROM claim_range) FROM pool WHERE id = $1
  ON CONFLICT (counterparty) DO NOTHING`;

export class ClaimRangeQueries extends Queries {
  async giveToOwnerOf(pool: string): Promise<void> {
    await this.query(GIVE_CLAIM_RANGE, [pool]);
  }

  async of(counterparty: string): Promise<{ range: number; issued: number } | undefined> {
    const sql = 'SELECT range, issued FROM claim_range WHERE counterparty = $1';
    return (await this.query<{ range: number; issued: number }[]>(sql, [counterparty]))[0];
  }

  async noteIssued(counterparty: string, issued: number): Promise<void> {
    await this.query('UPDATE claim_range SET issued = $2 WHERE counterparty = $1 AND issued < $2', [
      counterparty,
      issued,
    ]);
  }

  /** Each id that has been issued is a claim, and none is ever deleted. Counting a million would take too long. */
  countClaimsOf(counterparties: string[]): Promise<number> {
    return this.value(
      'SELECT coalesce(sum(issued), 0)::bigint FROM claim_range WHERE counterparty = ANY($1)',
      [counterparties],
    );
  }
}
