import { selectRows } from '../bulk';
import { Pool } from '../pools/pool';
import { RowRepository } from '../repository';
import type { Instruction } from './instruction';

const STILL_LACKS = `
  SELECT FROM owed_security owed JOIN event_job job ON job.id = owed.job WHERE pool = $1 AND event = $2 AND ended_on IS NULL
  UNION ALL SELECT FROM alert WHERE kind = 'securities-missing' AND pool = $1 AND subject = $2 AND cause IS NOT NULL`;

export class InstructionRepository extends RowRepository<Instruction> {
  async poolOfSecuritiesAccount(account: string | null): Promise<Pool | undefined> {
    const sql =
      "SELECT pool.* FROM account JOIN pool ON pool.id = account.pool WHERE account.id = $1 AND type = 'securities'";
    return (await selectRows(this.manager, Pool, sql, [account]))[0];
  }

  /** Whether a corporate event has yet to get securities of the pool: from a delivery at T2S, or because they are gone. */
  async isEventStillShort(pool: string, event: string): Promise<boolean> {
    return (await this.query<unknown[]>(STILL_LACKS, [pool, event])).length > 0;
  }
}
