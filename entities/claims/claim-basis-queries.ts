import { Queries } from '../repository';

/** For each pool with claims, a hash of what they were last valued by. */

export class ClaimBasisQueries extends Queries {
  of(pools: string[]): Promise<{ pool: string; hash: string }[]> {
    return this.query('SELECT * FROM claim_basis WHERE pool = ANY($1)', [pools]);
  }

  async addIfNew(pools: string[], hash: string): Promise<void> {
    await this.query('INSERT INTO claim_basis SELECT unnest($1::text[]), $2 ON CONFLICT DO NOTHING', [
      pools,
      hash,
    ]);
  }

  async set(pool: string, hash: string): Promise<void> {
    await this.query('UPDATE claim_basis SET hash = $2 WHERE pool = $1', [pool, hash]);
  }
}
