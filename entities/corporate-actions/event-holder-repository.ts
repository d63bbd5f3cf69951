import { RowRepository } from '../repository';
import { ACCOUNTS_AT_CSD } from '../securities/route-repository';
import type { CorporateEvent, EventHolder } from './event';

/** Whoever holds the security, expects it, is entitled or has been told before, and lacks the latest notice. */
const NOT_UP_TO_DATE = `
  SELECT account.id AS account, pool.id AS pool, pool.counterparty, pool.ncb, told.version, trim_scale(coalesce(
      (SELECT sum(quantity) FROM entitlement WHERE event = $3 AND entitlement.account = account.id),
      (SELECT sum(available + reserved + leaving) FROM position
       WHERE position.account = account.id AND isin = $2 AND external_account IN (${ACCOUNTS_AT_CSD})), 0
    )) AS balance
  FROM (
    SELECT account FROM position
    WHERE isin = $2 AND incoming + available + reserved + leaving > 0 AND external_account IN (${ACCOUNTS_AT_CSD})
    UNION SELECT account FROM entitlement WHERE event = $3 UNION SELECT account FROM event_holder WHERE event = $3
  ) AS concerned JOIN account ON account.id = concerned.account JOIN pool ON pool.id = account.pool
    LEFT JOIN event_holder told ON (told.event, told.account) = ($3, account.id)
  WHERE told.version IS DISTINCT FROM $4 ORDER BY account.id LIMIT $5`;

/** An event that has ended sends no more notices, but whoever is entitled must find it. */
const ADD_HOLDERS = `
  INSERT INTO event_holder SELECT DISTINCT event, account, pool.id, counterparty, ncb, $2::integer
  FROM entitlement JOIN pool ON pool.id = entitlement.pool WHERE event = $1 ON CONFLICT DO NOTHING`;

export class EventHolderRepository extends RowRepository<EventHolder> {
  /** Each with the version that it has, if any. */
  lackingLatestNotice(
    { csd, isin, id, version }: CorporateEvent,
    most: number,
  ): Promise<(Omit<EventHolder, 'version' | 'event'> & { version: number | null; balance: string })[]> {
    return this.query(NOT_UP_TO_DATE, [csd, isin, id, version, most]);
  }

  async add({ id, version }: CorporateEvent, account: string): Promise<void> {
    await this.query(
      `INSERT INTO event_holder SELECT $1, account.id, pool.id, counterparty, ncb, $2::integer
       FROM account JOIN pool ON pool.id = account.pool WHERE account.id = $3 ON CONFLICT DO NOTHING`,
      [id, version, account],
    );
  }

  async addTheEntitled({ id, version }: CorporateEvent): Promise<void> {
    await this.query(ADD_HOLDERS, [id, version]);
  }
}
