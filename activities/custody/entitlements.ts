import { defaultOptionOf, takenPercentOf } from '../../domain/corporate-actions/options';
import { Decimal, sum, ZERO } from '../../domain/money';
import type { TakenByEvents } from '../../domain/securities/checks';
import { CorporateEvent, type Position } from '../../entities';
import type { Transaction } from '../ledger/transaction';
import { ACCOUNTS_AT_CSD } from './events';

/** What was held of security $2 at CSD $1 at the end of date $4, however long afterwards it has been booked. */
const HELD = `
  SELECT account, external_account, pool, sum(quantity) AS quantity FROM (
    SELECT account, external_account, pool, isin, quantity FROM custody_movement WHERE effective_date <= $4
    UNION ALL SELECT account, external_account, pool, isin, -quantity FROM owed_security
    WHERE daterange(noted_on, ended_on) @> $4::date
  ) AS movement WHERE isin = $2 AND external_account IN (${ACCOUNTS_AT_CSD}) GROUP BY 1, 2, 3 HAVING sum(quantity) > 0`;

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

/** An event that has ended sends no more notices, but whoever is entitled must find it. */
const ADD_HOLDERS = `
  INSERT INTO event_holder SELECT DISTINCT event, account, pool.id, counterparty, ncb, $2::integer
  FROM entitlement JOIN pool ON pool.id = entitlement.pool WHERE event = $1 ON CONFLICT DO NOTHING`;

type Change = Record<'account' | 'externalAccount' | 'counterparty' | 'was' | 'becomes', string>;

/**
 * Fixes the entitlements once the record date has ended, and corrects them after each late movement. Returns the
 * external accounts on which any has changed.
 */
export async function followEntitlements(tx: Transaction, event: CorporateEvent): Promise<string[]> {
  const { id, csd, isin, recordDate, status, lateMovements: known } = event;
  if (recordDate === null || recordDate >= tx.time.businessDate || status === 'cancelled') return [];
  if (status === 'completed' && known === null) return [];
  // Counted first, so that one which commits meanwhile is at worst looked at twice.
  const [{ count }] = await tx.db.query<[{ count: number }]>(
    'SELECT count(*)::integer FROM late_movement WHERE isin = $1 AND effective_date <= $2',
    [isin, recordDate],
  );
  if (status !== 'announced' && count === known) return [];

  event.lateMovements = count;
  const changes = await tx.db.query<Change[]>(BRING_UP_TO_DATE, [csd, isin, id, recordDate]);
  if (status === 'announced') {
    event.status = 'entitled';
    tx.record({ party: csd, action: 'corporate-event.entitled', subject: id });
  } else {
    for (const { counterparty: party, ...details } of changes)
      tx.record({ party, action: 'corporate-event.entitlement-corrected', subject: id, details });
  }
  if (status === 'completed') await tx.db.query(ADD_HOLDERS, [id, event.version]);
  return [...new Set(changes.map(({ externalAccount }) => externalAccount))];
}

/** Past their record date, and not yet carried out on account $3, or being corrected. */
const UNDER_WAY = `
  SELECT * FROM corporate_event event WHERE isin = $1 AND kind = 'action' AND record_date < $2 AND (
    status IN ('announced', 'entitled') OR EXISTS (
      SELECT FROM event_job job WHERE job.event = event.id AND movement ->> 'account' = $3 AND job.status IN ('waiting', 'mismatch', 'running')
    )
  ) ORDER BY id`;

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

/** What a position has to keep for the events that will take it without being asked. */
export async function takenByEvents(
  { db, time }: Transaction,
  { account, isin, externalAccount }: Pick<Position, 'account' | 'isin' | 'externalAccount'>,
): Promise<TakenByEvents | undefined> {
  const claims: { reference: string; quantity: Decimal }[] = [];
  for (const event of await db.corporateEvents.select(UNDER_WAY, [
    isin,
    time.businessDate,
    externalAccount,
  ])) {
    const { id, csd, reference, recordDate, participation } = event;
    const option = defaultOptionOf(event);
    const percent = (option && takenPercentOf(event, option)) ?? ZERO;
    if (!option || percent.isZero()) continue;
    const [{ isOver, balance, given }] = await db.query<
      [{ isOver: boolean; balance: string; given: string }]
    >(STILL_TO_GIVE, [
      csd,
      isin,
      id,
      recordDate,
      account,
      externalAccount,
      option.number,
      participation === 'MAND',
    ]);
    const quantity = percent.times(balance).div(100).toDecimalPlaces(2, Decimal.ROUND_UP).minus(given);
    if (!isOver && quantity.gt(0)) claims.push({ reference, quantity });
  }
  if (claims.length === 0) return undefined;
  return {
    references: claims.map(({ reference }) => reference),
    quantity: sum(claims.map(({ quantity }) => quantity)),
  };
}
