import { Queries } from '../repository';
const OPEN_INSTRUCTION = "status NOT IN ('settled', 'rejected', 'cancelled')";
const HOLDS = 'incoming + available + reserved + leaving > 0';

/** What stands in the way of each kind of closure, by a query for it. $1 and on name what is to be closed. */
const OBSTACLES = {
  accounts: {
    securities: `position WHERE account = ANY($1) AND ${HOLDS}`,
    'credit claims':
      "claim WHERE pool IN (SELECT pool FROM account WHERE id = ANY($1)) AND account = ANY($1) AND status IN ('mobilised', 'leaving')",
    'open instructions': `instruction WHERE (account = ANY($1) OR kind = 'transfer' AND other_account = ANY($1)) AND ${OPEN_INSTRUCTION}`,
    'proceeds to come': `
      entitlement JOIN corporate_event event ON event.id = entitlement.event WHERE account = ANY($1) AND kind = 'action' AND (
        status = 'entitled' OR event.id IN (SELECT event FROM event_job WHERE status IN ('waiting', 'mismatch', 'running'))
      )`,
  },
  pool: {
    'cash collateral': 'pool WHERE id = $1 AND (cash <> 0 OR cash_interest <> 0)',
    'external collateral': 'pool WHERE id = $1 AND external <> 0',
    'triparty transactions': 'triparty_deal WHERE pool = $1 AND exposure > 0',
    'credit freezing': 'credit_freezing WHERE pool = $1',
    operations: "operation WHERE pool = $1 AND status IN ('allotted', 'outstanding')",
    debts: 'debt WHERE pool = $1 AND closed_on IS NULL',
    'open payments': "payment WHERE pool = $1 AND status NOT IN ('settled', 'rejected', 'failed')",
    'open requests': "credit_request WHERE pool = $1 AND status IN ('received', 'awaiting-decision')",
    'penalties to be collected': 'penalty WHERE pool = $1 AND amount <> billed',
    'an open realisation': "realisation WHERE pool = $1 AND status = 'open'",
    'a merger under way': `
      merger JOIN pool ON counterparty IN (absorbed, successor) WHERE pool.id = $1 AND status IN ('received', 'awaiting-credit-line', 'ready')`,
  },
  party: {
    counterparties: 'party WHERE ncb = $1 AND closed_on IS NULL',
    'members of its group': 'party WHERE group_manager = $1 AND bic <> $1 AND closed_on IS NULL',
    routes: `route WHERE closed_on IS NULL AND ($1 IN (ncb, counterparty_csd) OR external_account IN (SELECT id FROM external_account WHERE custodian = $1))`,
    'open corporate events': "corporate_event WHERE csd = $1 AND status IN ('announced', 'entitled')",
    'penalties to be collected': 'penalty WHERE csd = $1 AND amount <> billed',
    'triparty transactions': 'triparty_deal WHERE agent = $1 AND exposure > 0',
    'open claims files': "claim_file WHERE counterparty = $1 AND status NOT IN ('done', 'rejected')",
    'emergency liquidity assistance':
      'emergency_liquidity WHERE counterparty = $1 AND credit + collateral > 0',
  },
  // $1 to $4 are its NCB, its issuer CSD, its counterparty CSD and its external account.
  route: {
    'open instructions': `
      instruction JOIN asset USING (isin) WHERE (ncb, issuer_csd, other_csd, external_account) = ($1, $2, $3, $4) AND ${OPEN_INSTRUCTION}`,
    'securities that no other route reaches': `
      position JOIN asset USING (isin) WHERE (issuer_csd, external_account) = ($2, $4) AND ${HOLDS} AND NOT EXISTS (
        SELECT FROM route WHERE (ncb, issuer_csd, external_account) = ($1, $2, $4) AND counterparty_csd <> $3 AND closed_on IS NULL
      )`,
  },
};

export class ClosureQueries extends Queries {
  /** In words. */
  obstaclesTo(kind: keyof typeof OBSTACLES, ...names: (string | string[])[]): Promise<string[]> {
    const each = Object.entries(OBSTACLES[kind]).map(
      ([words, source]) => `SELECT '${words}' AS words WHERE EXISTS (SELECT FROM ${source})`,
    );
    return this.column(each.join(' UNION ALL '), names);
  }
}
