import { type Check, compareInSql, type Query } from './check';

/** What the instructions say has settled, against what the positions hold. */
const HOLDINGS_AGAINST_INSTRUCTIONS = `
  SELECT concat_ws(' ', 'settled', isin, 'on', account) AS what, stored, expected
  FROM (SELECT account, isin, sum(available + reserved + leaving) AS stored FROM position GROUP BY 1, 2) AS held
  FULL JOIN (
    SELECT account, isin, sum(quantity) AS expected FROM (
      SELECT account, isin, CASE kind WHEN 'mobilisation' THEN 1 ELSE -1 END * CASE status WHEN 'settled' THEN quantity ELSE settled_quantity END AS quantity
      FROM instruction WHERE status = 'settled' OR settled_quantity > 0
      UNION ALL SELECT details ->> 'account', details ->> 'isin', (details ->> 'change')::numeric FROM correction WHERE kind = 'position'
      UNION ALL SELECT account, isin, quantity FROM opening_balance
      UNION ALL SELECT account, isin, quantity FROM owed_security WHERE ended_on IS NULL
      UNION ALL SELECT other_account, isin, quantity FROM instruction WHERE status = 'settled' AND kind = 'transfer'
      UNION ALL SELECT account, moved.* FROM event_part part JOIN event_job job ON job.id = part.job
        JOIN corporate_event event ON event.id = part.event,
        LATERAL (VALUES (isin, -given), (movement ->> 'newIsin', received)) AS moved (isin, quantity) WHERE done AND quantity <> 0
    ) AS movement GROUP BY 1, 2
  ) AS instructed USING (account, isin)`;

const PARTS = `
  SELECT 'cash of ' || kind || ' ' || id AS what, (SELECT sum(cash) FROM event_part WHERE job = event_job.id) AS stored,
    CASE WHEN kind <> 'correction' THEN coalesce((SELECT amount FROM event_cash WHERE job = event_job.id), (movement ->> 'cash')::numeric) END AS expected
  FROM event_job WHERE kind <> 'relay' AND status IN ('running', 'done')`;

const DEDUCTIONS = `
  SELECT concat_ws(' ', figure, 'of', kind, id) AS what, stored, CASE WHEN kind <> 'correction' THEN (movement ->> figure)::numeric END AS expected
  FROM event_job, LATERAL (SELECT sum(tax) AS tax, sum(charges) AS charges FROM event_part WHERE job = event_job.id) AS parts,
    LATERAL (VALUES ('tax', tax), ('charges', charges)) AS figures (figure, stored)
  WHERE kind <> 'relay' AND status IN ('running', 'done')`;

/** Unless the NCB has approved it, a claim is on the instruction's own account, and for no more than has missed the record date. */
const MARKET_CLAIMS = `
  SELECT concat_ws(' ', 'quantity of', claim, 'claimed in', event.id) AS what, claimed AS stored,
    CASE WHEN settlement_date <= record_date AND instruction.account = claims.account THEN least(claimed, quantity - (
      SELECT coalesce(sum(quantity), 0) FROM settlement WHERE settlement.instruction = claim AND settled_on <= record_date
    )) END AS expected
  FROM (
    SELECT event, claim, account, sum(CASE kind WHEN 'reversal' THEN -balance ELSE balance END) AS claimed
    FROM event_part WHERE claim IS NOT NULL GROUP BY 1, 2, 3
    HAVING NOT bool_or(job IN (SELECT subject FROM alert WHERE kind = 'payment-mismatch' AND status = 'approved'))
  ) AS claims JOIN instruction ON instruction.id = claim JOIN corporate_event event ON event.id = claims.event`;

const EFFECTIVE_DATES = `
  SELECT concat_ws(' ', 'quantity of', instruction, 'booked for', settled_on) AS what, stored, expected FROM (
    SELECT split_part(step, '/', 2) AS instruction, effective_date AS settled_on, sum(amount) AS stored FROM journal_line
    WHERE effective_date IS NOT NULL AND starts_with(step, 'instruction/') GROUP BY 1, 2
  ) AS booked FULL JOIN (SELECT instruction, settled_on, sum(quantity) AS expected FROM settlement GROUP BY 1, 2) AS confirmed
  USING (instruction, settled_on)`;

/** An event that has been woken may have a late movement still to look at. */
const FIXED_EVENTS = `
  SELECT * FROM corporate_event WHERE late_movements IS NOT NULL AND status <> 'cancelled' AND id NOT IN (SELECT subject FROM wakeup)`;

/** Backwards from today's positions by effective dates, where the product counts forwards from nothing. Every position is looked at. */
const ENTITLEMENTS = `
  SELECT concat_ws(' ', 'entitlement of', position.account, 'in', event.id) AS what, entitlement.quantity AS stored,
    greatest(0, available + reserved + leaving - (
      SELECT coalesce(sum(CASE from_book WHEN 'custody' THEN amount ELSE -amount END), 0) FROM journal_line line
      WHERE (unit, line.account, line.external_account) = (event.isin, position.account, position.external_account)
        AND coalesce(effective_date, business_date) > record_date AND 'custody' IN (from_book, to_book)
    ) - (
      SELECT coalesce(sum(owed.quantity), 0) FROM owed_security owed
      WHERE (owed.isin, owed.account, owed.external_account) = (event.isin, position.account, position.external_account)
        AND daterange(noted_on, ended_on) @> record_date
    )) AS expected
  FROM (${FIXED_EVENTS}) AS event JOIN position USING (isin) LEFT JOIN entitlement
    ON (entitlement.event, entitlement.account, entitlement.external_account) = (event.id, position.account, position.external_account)
  WHERE entitlement.quantity IS NOT NULL OR position.external_account IN (SELECT external_account FROM route WHERE counterparty_csd = csd)`;

/** A mandatory payout rests on today's entitlements, unless it is reversed, or a correction is open or has been rejected. */
const PAYOUTS = `
  SELECT concat_ws(' ', 'balance on which', job.id, 'has paid', account) AS what, stored, expected
  FROM (${FIXED_EVENTS}) AS event JOIN event_job job ON job.event = event.id, LATERAL (
    SELECT account, sum(paid) AS stored, sum(due) AS expected FROM (
      SELECT account, balance AS paid, 0 AS due FROM event_part WHERE event_part.job IN (SELECT id FROM event_job WHERE event_job.event = event.id AND job.id IN (id, corrects))
      UNION ALL SELECT account, 0, quantity FROM entitlement WHERE entitlement.event = event.id AND external_account = job.movement ->> 'account'
    ) AS side GROUP BY account
  ) AS holder
  WHERE participation = 'MAND' AND job.kind = 'payout' AND job.status = 'done'
    AND NOT EXISTS (SELECT FROM election WHERE election.event = event.id)
    AND NOT EXISTS (SELECT FROM event_job later WHERE later.reverses = job.id OR later.corrects = job.id AND later.status <> 'done')`;

const RESERVED = `
  SELECT concat_ws(' ', book, isin, 'on', account) AS what, stored, expected FROM (
    SELECT account, isin, book, sum(quantity) AS stored
    FROM position, LATERAL (VALUES ('incoming', incoming), ('reserved', reserved), ('leaving', leaving)) AS books (book, quantity) GROUP BY 1, 2, 3
  ) AS held FULL JOIN (
    SELECT account, isin, book, sum(quantity) AS expected FROM (
      SELECT account, isin, CASE WHEN has_left_pool THEN 'leaving' ELSE 'reserved' END AS book, quantity
      FROM election JOIN corporate_event event ON event.id = election.event
      WHERE election.status IN ('awaiting-cover', 'awaiting-credit-line', 'sent', 'accepted', 'cancelling')
      UNION ALL SELECT account, isin,
        CASE WHEN kind = 'mobilisation' THEN 'incoming' WHEN status IN ('awaiting-credit-line', 'instructed') THEN 'leaving' ELSE 'reserved' END,
        quantity - settled_quantity
      FROM instruction WHERE status NOT IN ('received', 'settled', 'rejected', 'cancelled')
    ) AS claim GROUP BY 1, 2, 3
  ) AS claimed USING (account, isin, book)`;

const SUBSTITUTIONS = `
  SELECT 'settled receipts before delivery ' || id AS what, 1 AS expected, (
    SELECT least(count(*), 1) FROM instruction receipt WHERE receipt.counterparty = delivery.counterparty
      AND delivery.follows IN (receipt.id, receipt.reference) AND receipt.kind = 'mobilisation' AND receipt.status = 'settled'
      AND NOT EXISTS (SELECT FROM instruction other WHERE other.batch = delivery.batch AND other.kind = 'mobilisation' AND other.status <> 'settled')
  ) AS stored
  FROM instruction delivery WHERE follows IS NOT NULL AND status IN ('awaiting-credit-line', 'instructed', 'settled')`;

export async function auditCustody(query: Query): Promise<Check[]> {
  return [
    await compareInSql(
      query,
      'Holdings against instructions and corporate actions',
      HOLDINGS_AGAINST_INSTRUCTIONS,
    ),
    await compareInSql(query, 'Linked deliveries against their receipts', SUBSTITUTIONS),
    await compareInSql(query, 'Effective dates against confirmations', EFFECTIVE_DATES),
    await compareInSql(query, 'Entitlements against positions', ENTITLEMENTS),
    await compareInSql(query, 'Payouts against entitlements', PAYOUTS),
    await compareInSql(query, 'Reservations against elections and deliveries', RESERVED),
    await compareInSql(query, "Holders' parts against what has arrived", PARTS),
    await compareInSql(query, "Holders' taxes and charges against the CSD's", DEDUCTIONS),
    await compareInSql(query, 'Market claims against late instructions', MARKET_CLAIMS),
  ];
}
