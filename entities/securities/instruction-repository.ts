import type { IsoDate } from '../../domain/dates';
import { Decimal } from '../../domain/money';
import type { InstructionKind } from '../../domain/securities/instruction';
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

  /** The one that holds the batch's deliveries up: a failed one, else an open one, else any. */
  async decisiveReceiptOf(batch: string, except = ''): Promise<Instruction | null> {
    const [receipt = null] = await this.select(
      `SELECT * FROM instruction WHERE batch = $1 AND kind = 'mobilisation' AND id <> $2
       ORDER BY status NOT IN ('rejected', 'cancelled'), status = 'settled', arrival LIMIT 1`,
      [batch, except],
    );
    return receipt;
  }

  /** Those of this quantity that were due by the date, and have not settled by it. */
  lateOn(
    { isin, externalAccount }: Record<'isin' | 'externalAccount', string>,
    date: IsoDate | null,
    quantity: Decimal,
    kind: InstructionKind,
  ): Promise<Instruction[]> {
    return this.select(
      `SELECT * FROM instruction WHERE isin = $1 AND external_account = $2 AND settlement_date <= $3 AND quantity = $4 AND kind = $5
         AND (status = 'instructed' OR id IN (SELECT instruction FROM settlement WHERE settled_on > $3))`,
      [isin, externalAccount, date, quantity.toFixed(), kind],
    );
  }

  /** Whether a corporate event has yet to get securities of the pool: from a delivery at T2S, or because they are gone. */
  async isEventStillShort(pool: string, event: string): Promise<boolean> {
    return (await this.query<unknown[]>(STILL_LACKS, [pool, event])).length > 0;
  }
}
