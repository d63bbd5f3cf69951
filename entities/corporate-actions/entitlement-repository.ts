import { Decimal } from '../../domain/money';
import { RowRepository } from '../repository';
import { ACCOUNTS_AT_CSD } from '../securities/route-repository';
import type { CorporateEvent, Entitlement, EventPart } from './event';

/** What was held of security $2 at CSD $1 at the end of date $4, however long afterwards it has been booked. */
const HELD = `
  SELECT account, external_account, pool, sum(quantity) AS quantity
  FROM (
    SELECT account, external_account, isin, quantity FROM custody_movement WHERE effective_date <= $4
    UNION ALL
    SELECT account, external_account, isin, -quantity FROM owed_security WHERE daterange(noted_on, ended_on) @> $4::date
  ) AS movement JOIN account ON account.id = movement.account WHERE isin = $2 AND external_account IN (${ACCOUNTS_AT_CSD}) GROUP BY 1, 2, 3 HAVING sum(quantity) > 0`;

/** Stores and returns the entitlements of event $3 that differ from those stored. */
const BRING_UP_TO_DATE = `
  WITH changed AS (
    SELECT account, external_account, pool, coalesce(stored.quantity, 0) AS was, coalesce(held.quantity, 0) AS becomes
    FROM (${HELD}) AS held FULL JOIN (SELECT * FROM entitlement WHERE event = $3) AS stored USING (account, external_account, pool)
    WHERE held.quantity IS DISTINCT FROM stored.quantity
  ), ended AS (
    DELETE FROM entitlement WHERE event = $3 AND (account, external_account) IN (SELECT account, external_account FROM changed WHERE becomes = 0)
  ), written AS (
    INSERT INTO entitlement SELECT $3, account, external_account, pool, becomes FROM changed WHERE becomes > 0
    ON CONFLICT (event, account, external_account) DO UPDATE SET quantity = excluded.quantity
  )
  SELECT account, external_account AS "externalAccount", counterparty, trim_scale(was) AS was, trim_scale(becomes) AS becomes
  FROM changed JOIN pool ON pool.id = changed.pool`;

/** For account $5 on $6 and the default option $7. What is elected is blocked already. */
const STILL_TO_GIVE = `
  WITH job AS (
    SELECT * FROM event_job WHERE event = $3 AND kind IN ('payout', 'correction') AND movement ->> 'account' = $6
      AND ($8 OR movement -> 'option' ->> 'number' = $7)
  )
  SELECT EXISTS (SELECT FROM job WHERE status = 'done') AND NOT EXISTS (SELECT FROM job WHERE status IN ('waiting', 'mismatch', 'running')) AS "isOver",
    coalesce((SELECT quantity FROM (${HELD}) AS held WHERE account = $5 AND external_account = $6), 0) - (
      SELECT coalesce(sum(quantity), 0) FROM election
      WHERE event = $3 AND account = $5 AND external_account = $6 AND status NOT IN ('rejected', 'cancelled', 'lapsed')
    ) AS balance,
    (SELECT coalesce(sum(given), 0) FROM event_part WHERE job IN (SELECT id FROM job) AND account = $5 AND done) AS given`;

/** Who has how much in an option: what they have elected for it and, if it is the default, all that they have not elected. */
const SHARES = `
  SELECT account, pool, sum(quantity) AS balance FROM (
    SELECT account, pool, quantity FROM entitlement WHERE event = $1 AND external_account = $2 AND $4
    UNION ALL SELECT account, pool, quantity * ((option = $3)::integer - $4::boolean::integer)
    FROM election WHERE event = $1 AND external_account = $2 AND status = ANY($5)
  ) AS share GROUP BY 1, 2 HAVING sum(quantity) > 0 ORDER BY account`;

/** The accounts on which one of the options $2 has a balance and no confirmation. $3 is the default option. */
const UNCONFIRMED = `
  SELECT DISTINCT id, ncb FROM external_account JOIN (
    SELECT external_account AS id, option FROM (
      SELECT external_account, $3::text AS option, quantity FROM entitlement WHERE event = $1
      UNION ALL SELECT external_account, share.* FROM election, LATERAL (VALUES (option, quantity), ($3, -quantity)) AS share (option, quantity)
      WHERE event = $1 AND (status = ANY($4) OR status = 'lapsed' AND share.quantity < 0)
    ) AS share WHERE option = ANY($2) GROUP BY 1, 2 HAVING sum(quantity) > 0
  ) AS due USING (id) WHERE NOT EXISTS (
    SELECT FROM event_job WHERE event = $1 AND kind = 'payout' AND movement ->> 'account' = due.id
      AND ($5 OR movement -> 'option' ->> 'number' = due.option)
  )`;

type Change = Record<'account' | 'externalAccount' | 'counterparty' | 'was' | 'becomes', string>;

interface ToGive {
  isOver: boolean;
  balance: string;
  given: string;
}

export type Share = Pick<EventPart, 'account' | 'pool' | 'balance'>;

export class EntitlementRepository extends RowRepository<Entitlement> {
  /** Returns those that have changed. */
  bringUpToDate({ csd, isin, id, recordDate }: CorporateEvent): Promise<Change[]> {
    return this.query(BRING_UP_TO_DATE, [csd, isin, id, recordDate]);
  }

  /** The balance on which the event's default option takes securities of an account, and what it has taken. */
  async stillToGive(
    event: CorporateEvent,
    option: string,
    account: string,
    externalAccount: string,
  ): Promise<ToGive> {
    const { csd, isin, id, recordDate, participation } = event;
    const parameters = [
      csd,
      isin,
      id,
      recordDate,
      account,
      externalAccount,
      option,
      participation === 'MAND',
    ];
    return (await this.query<[ToGive]>(STILL_TO_GIVE, parameters))[0];
  }

  /** `standing` are the statuses in which an election counts. */
  async sharesIn(
    event: string,
    externalAccount: string,
    option: { number: string; isDefault: boolean },
    standing: string[],
  ): Promise<Share[]> {
    const parameters = [event, externalAccount, option.number, option.isDefault, standing];
    const rows = await this.query<Record<keyof Share, string>[]>(SHARES, parameters);
    return rows.map((row) => ({ ...row, balance: new Decimal(row.balance) }));
  }

  /** The quantity of an instruction for which market claims have been paid, and not reversed. */
  async claimedOn(event: string, instruction: string): Promise<Decimal> {
    const sql = `SELECT coalesce(sum(CASE kind WHEN 'reversal' THEN -balance ELSE balance END), 0) FROM event_part WHERE event = $1 AND claim = $2`;
    return new Decimal(await this.value<string>(sql, [event, instruction]));
  }

  unconfirmedAccounts(
    { id, participation }: CorporateEvent,
    options: { paying: string[]; byDefault: string | undefined },
    standing: string[],
  ): Promise<{ id: string; ncb: string }[]> {
    return this.query(UNCONFIRMED, [
      id,
      options.paying,
      options.byDefault ?? null,
      standing,
      participation === 'MAND',
    ]);
  }
}
