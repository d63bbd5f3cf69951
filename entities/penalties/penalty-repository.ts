import { endOfMonth } from '../../domain/dates';
import { selectRows } from '../bulk';
import { RowRepository } from '../repository';
import { Instruction } from '../securities/instruction';
import { ACCOUNTS_AT_CSD } from '../securities/route-repository';
import { Penalty, PenaltyReport } from './penalty';
export class PenaltyRepository extends RowRepository<Penalty> {
  ofMonth({ csd, ncb, date }: PenaltyReport): Promise<Penalty[]> {
    return this.select(
      'SELECT * FROM penalty WHERE csd = $1 AND ncb = $2 AND date BETWEEN $3 AND $4 ORDER BY date, reference',
      [csd, ncb, date, endOfMonth(date)],
    );
  }

  /** The instructions with these references, ours or T2S's, on accounts that the NCB owns or keeps at the CSD. */
  instructionsAt(csd: string, ncb: string, references: string[]): Promise<Instruction[]> {
    return selectRows(
      this.manager,
      Instruction,
      `SELECT * FROM instruction WHERE (id = ANY($3) OR t2s_reference = ANY($3)) AND kind <> 'transfer'
         AND external_account IN (${ACCOUNTS_AT_CSD}) AND external_account IN (SELECT id FROM external_account WHERE $2 IN (ncb, custodian))`,
      [csd, ncb, references],
    );
  }
}
