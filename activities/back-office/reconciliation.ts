import { IsNull } from 'typeorm';
import { indexBy } from '../../domain/collections';
import { Decimal, withSeparators, ZERO } from '../../domain/money';
import { ExternalAccount, Pool, ReconciliationBreak } from '../../entities';
import { writeRows } from '../../entities/bulk';
import { readHoldings, readLineStatement } from '../../messages/back-office/statements';
import type { XmlElement } from '../../messages/xml/element';
import { refuseUnknownSubject, type Inbound } from '../gateway/receiver';
import type { Transaction } from '../transaction';

type Figures = Pick<ReconciliationBreak, 'ncb' | 'account' | 'subject' | 'theirs' | 'ours' | 'internal'>;

/**
 * One statement, so one snapshot. The external account is the journal's `custody` book. A confirmation that T2S has sent
 * and a workflow has yet to read is allowed for, and so is what a delivery owes to a redemption. A security that a
 * corporate action is moving is left for tomorrow.
 */
const HOLDINGS = `
  WITH unread AS (
    SELECT isin, CASE kind WHEN 'mobilisation' THEN quantity ELSE -quantity END AS quantity FROM instruction
    WHERE external_account = $1 AND status = 'instructed'
      AND id IN (SELECT unread_by FROM inbound_message WHERE unread_by IS NOT NULL AND type LIKE 'sese.025%')
  )
  SELECT isin, sum(theirs) AS theirs, sum(ours) AS ours, sum(internal) AS internal FROM (
    SELECT isin, quantity AS theirs, 0 AS ours, 0 AS internal FROM statement_line WHERE account = $1
    UNION ALL SELECT isin, 0, quantity, 0 FROM custody_movement WHERE external_account = $1
    UNION ALL SELECT isin, 0, 0, available + reserved + leaving FROM position WHERE external_account = $1
    UNION ALL SELECT isin, 0, quantity, quantity FROM unread
    UNION ALL SELECT isin, 0, -quantity, -quantity FROM owed_security WHERE external_account = $1 AND ended_on IS NULL
  ) AS line WHERE NOT EXISTS (
    SELECT FROM event_job JOIN corporate_event ON corporate_event.id = event
    WHERE event_job.status IN ('waiting', 'mismatch', 'running') AND movement ->> 'account' = $1
      AND received_on = (SELECT business_date FROM installation)
      AND (movement ->> 'given')::numeric <> 0 AND line.isin IN (corporate_event.isin, movement ->> 'newIsin')
  ) GROUP BY isin`;

function describe(kind: ReconciliationBreak['kind'], { account, subject, ...amounts }: Figures): string {
  const [theirs = '', ours = '', internal = ''] = [amounts.theirs, amounts.ours, amounts.internal].map(
    (amount) => withSeparators(amount.toFixed()),
  );
  return kind === 'holding'
    ? `${subject} on ${account}: T2S has ${theirs}, the external account ${ours}, and the internal accounts ${internal}.`
    : `The credit line of ${account}: CLM has ${theirs}, and the ECMS ${ours}.`;
}

/** A break makes one task when it is found, and another only if its size changes. */
async function compare(
  tx: Transaction,
  kind: ReconciliationBreak['kind'],
  compared: Figures[],
): Promise<void> {
  const keyOf = ({ account, subject }: Figures): string => `${account}\n${subject}`;
  const sizeOf = ({ theirs, ours, internal }: Figures): string =>
    `${theirs.minus(ours).toFixed()} ${ours.minus(internal).toFixed()}`;
  const open = indexBy(await tx.manager.findBy(ReconciliationBreak, { kind, resolvedOn: IsNull() }), keyOf);
  const today = tx.time.businessDate;
  for (const figures of compared) {
    const known = open.get(keyOf(figures));
    if (known && sizeOf(known) === sizeOf(figures)) continue;
    if (known) await tx.manager.update(ReconciliationBreak, { id: known.id }, { resolvedOn: today });
    if (figures.theirs.eq(figures.ours) && figures.ours.eq(figures.internal)) continue;
    await writeRows(tx.manager, ReconciliationBreak, [{ ...figures, kind, foundOn: today }]);
    tx.alert({
      counterparty: figures.ncb,
      kind: 'reconciliation-break',
      subject: figures.subject,
      text: describe(kind, figures),
    });
    tx.record({
      party: figures.ncb,
      action: 'break.found',
      subject: figures.subject,
      details: { ...figures },
    });
  }
}

/** T2S's statement of one external account. Its pages come in order. */
export async function receiveHoldings(tx: Transaction, { document }: Inbound): Promise<void> {
  const { manager } = tx;
  const { account, number, isLast, lines } = readHoldings(document);
  const { ncb } =
    (await manager.findOne(ExternalAccount, {
      where: { id: account },
      lock: { mode: 'for_no_key_update' },
    })) ?? refuseUnknownSubject(`No external account has the id ${account}`);
  // Yesterday's lines stay as zeros, so that a security which has left the statement is still compared.
  if (number <= 1)
    await manager.query('UPDATE statement_line SET quantity = 0 WHERE account = $1', [account]);
  await manager.query(
    `INSERT INTO statement_line SELECT $1, isin, sum(quantity) FROM json_to_recordset($2) AS line (isin text, quantity numeric) GROUP BY isin
     ON CONFLICT (account, isin) DO UPDATE SET quantity = excluded.quantity`,
    [account, JSON.stringify(lines)],
  );
  if (!isLast) return;
  const rows = await manager.query<Record<'isin' | 'theirs' | 'ours' | 'internal', string>[]>(HOLDINGS, [
    account,
  ]);
  await compare(
    tx,
    'holding',
    rows.map(({ isin, theirs, ours, internal }) => ({
      ncb,
      account,
      subject: isin,
      theirs: new Decimal(theirs),
      ours: new Decimal(ours),
      internal: new Decimal(internal),
    })),
  );
}

/** CLM's answers are applied in the order in which it sends them, so the real lines must be exactly those of its statement. */
export async function reconcileCreditLines(tx: Transaction, statement: XmlElement): Promise<void> {
  const stated = indexBy(readLineStatement(statement), ({ counterparty }) => counterparty);
  const pools = await tx.manager.findBy(Pool, { feedsCreditLine: true });
  await compare(
    tx,
    'credit-line',
    pools.map(({ id, counterparty, ncb, realLine }) => ({
      ncb,
      account: counterparty,
      subject: id,
      theirs: stated.get(counterparty)?.amount ?? ZERO,
      ours: realLine,
      internal: realLine,
    })),
  );
}
