import { RowRepository } from '../repository';
import type { Account } from './account';

/** Things that exist for the first counterparty in scope, so that most examples work as they are. */
const SUBJECTS = `
  SELECT party.bic, party.ncb, coalesce(riad_code, '') AS "riadCode", pool.id AS pool, account.id AS account,
    coalesce((SELECT isin FROM position WHERE position.account = account.id ORDER BY available DESC LIMIT 1),
      (SELECT min(isin) FROM price), 'XS0000000000') AS isin,
    coalesce((SELECT max(reference) FROM corporate_event JOIN position USING (isin)
      WHERE position.account = account.id AND participation = 'VOLU' AND kind = 'action'), 'EVENT') AS event,
    coalesce((SELECT max(reference) FROM operation WHERE operation.pool = pool.id AND status = 'outstanding'), 'OPERATION') AS operation,
    coalesce((SELECT reference FROM instruction WHERE counterparty = party.bic ORDER BY arrival DESC LIMIT 1), 'TX-1') AS instruction
  FROM party JOIN pool ON counterparty = party.bic JOIN account ON account.pool = pool.id AND account.type = 'securities'
  WHERE party.bic = ANY($1) ORDER BY party.bic, feeds_credit_line DESC, account.id LIMIT 1`;

type Examples = Record<
  'bic' | 'ncb' | 'riadCode' | 'pool' | 'account' | 'isin' | 'event' | 'operation' | 'instruction',
  string
>;

export class AccountRepository extends RowRepository<Account> {
  ownersOf(accounts: string[], type: Account['type']): Promise<Record<'account' | 'bic' | 'ncb', string>[]> {
    return this.query(
      'SELECT account.id AS account, counterparty AS bic, ncb FROM account JOIN pool ON pool.id = account.pool WHERE account.id = ANY($1) AND type = $2',
      [accounts, type],
    );
  }

  async withExamples(parties: string[]): Promise<Examples | undefined> {
    return (await this.query<Examples[]>(SUBJECTS, [parties]))[0];
  }
}
