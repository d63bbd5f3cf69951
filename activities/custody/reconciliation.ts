import { IsNull } from 'typeorm';
import { CLM_BIC, ECMS_BIC } from '../../domain/access/parties';
import { groupBy } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import { Decimal, ZERO } from '../../domain/money';
import { ExternalAccount, HoldingStatement } from '../../entities';
import { type HoldingLine, readHoldings, readLineStatement } from '../../messages/back-office/statements';
import { reopenMessage } from '../../messages/gateway/message';
import { readConfirmation } from '../../messages/securities/confirmation';
import type { XmlElement } from '../../messages/xml/element';
import { type Inbound, refuseUnknownSubject } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';
import { compare, reportBadLines } from './breaks';
import { noteCreditLinesStated, noteHoldingsStated } from './expected-statements';

/**
 * Account $1 at the end of date $2, for security $3 or for all. One statement, so one snapshot. The external account is
 * the journal's `custody` book. A correction says what was true all along, so it counts whatever its date. What a
 * delivery owes to a redemption is allowed for. A security that a corporate action is moving is left for tomorrow.
 */
const HOLDINGS = `
  SELECT isin, sum(theirs) AS theirs, sum(ours) AS ours, sum(internal) AS internal, coalesce(array_agg(raw) FILTER (WHERE raw IS NOT NULL), '{}') AS unread
  FROM (
    SELECT isin, quantity AS theirs, 0 AS ours, 0 AS internal, NULL::bytea AS raw FROM statement_line WHERE account = $1
    UNION ALL SELECT isin, 0, CASE WHEN is_later THEN 0 ELSE quantity END, CASE WHEN is_later THEN -quantity ELSE 0 END, NULL
    FROM custody_movement, LATERAL (SELECT effective_date > $2 AND NOT starts_with(step, 'position-correction/') AS is_later) AS dated
    WHERE external_account = $1
    UNION ALL SELECT isin, 0, 0, available + reserved + leaving, NULL FROM position WHERE external_account = $1
    UNION ALL SELECT isin, 0, -quantity, -quantity, NULL FROM owed_security
    WHERE external_account = $1 AND daterange(noted_on, ended_on) @> $2::date
    UNION ALL SELECT isin, 0, 0, 0, raw FROM instruction JOIN inbound_message ON unread_by = instruction.id
    WHERE external_account = $1 AND status = 'instructed' AND unread_by IS NOT NULL AND type LIKE 'sese.025%'
  ) AS line WHERE ($3::text IS NULL OR isin = $3) AND NOT EXISTS (
    SELECT FROM event_job JOIN corporate_event ON corporate_event.id = event
    WHERE event_job.status IN ('waiting', 'mismatch', 'running') AND movement ->> 'account' = $1 AND received_on = $2
      AND (movement ->> 'given')::numeric <> 0 AND line.isin IN (corporate_event.isin, movement ->> 'newIsin')
  ) GROUP BY isin`;

type Row = Record<'isin' | 'theirs' | 'ours' | 'internal', string> & { unread: Buffer[] };

/** What T2S has confirmed up to a date, and a workflow has yet to read. */
function confirmedIn(unread: Buffer[], date: IsoDate): Decimal {
  return unread
    .map((raw) => readConfirmation(reopenMessage(raw).document))
    .filter(({ settledOn }) => (settledOn ?? date) <= date)
    .reduce(
      (all, { direction, quantity }) => all.plus((quantity ?? ZERO).times(direction === 'receive' ? 1 : -1)),
      ZERO,
    );
}

async function compareHoldings(
  tx: Transaction,
  ncb: string,
  { account, date, badLines }: HoldingStatement,
  only: string | null,
): Promise<void> {
  const spoilt = new Set(badLines.map(({ subject }) => subject));
  const rows = await tx.db.query<Row[]>(HOLDINGS, [account, date, only]);
  const figures = rows
    .filter(({ isin }) => !spoilt.has(isin))
    .map(({ isin, theirs, ours, internal, unread }) => {
      const confirmed = confirmedIn(unread, date);
      const amounts = {
        theirs: new Decimal(theirs),
        ours: confirmed.plus(ours),
        internal: confirmed.plus(internal),
      };
      return { ncb, account, subject: isin, ...amounts };
    });
  await compare(tx, 'holding', figures);
}

const lockAccount = ({ db }: Transaction, id: string): Promise<ExternalAccount | null> =>
  db.externalAccounts.findOne({ where: { id }, lock: { mode: 'for_no_key_update' } });

async function storeLines(
  { db }: Transaction,
  account: string,
  lines: HoldingLine[],
  isFirst: boolean,
): Promise<void> {
  // Yesterday's lines stay as zeros, so that a security which has left the statement is still compared.
  if (isFirst) await db.query('UPDATE statement_line SET quantity = 0 WHERE account = $1', [account]);
  await db.query(
    `INSERT INTO statement_line SELECT $1, isin, sum(quantity) FROM json_to_recordset($2) AS line (isin text, quantity numeric) GROUP BY isin
     ON CONFLICT (account, isin) DO UPDATE SET quantity = excluded.quantity`,
    [account, JSON.stringify(lines)],
  );
}

/** T2S's statement of one external account. It is compared with the books of its own date, when all its pages are in. */
export async function receiveHoldings(tx: Transaction, { document }: Inbound): Promise<void> {
  const { db, time } = tx;
  const { account, number, isLast, lines, badLines, date: stated } = readHoldings(document);
  const { ncb } =
    (await lockAccount(tx, account)) ?? refuseUnknownSubject(`No external account has the id ${account}`);
  const date = stated !== null && stated < time.businessDate ? stated : time.businessDate;
  const latest = await db.holdingStatements.firstWhere({ account });
  if (latest && latest.date > date) return;

  const begun = latest?.date === date && !latest.isComplete ? latest : undefined;
  await storeLines(tx, account, lines, !begun);
  const page = Math.max(number, 1);
  const isRepeated = begun?.pages.includes(page) === true;
  const pages = [...(begun?.pages ?? []), ...(isRepeated ? [] : [page])];
  const lastPage = isLast ? page : (begun?.lastPage ?? null);
  const statement = {
    ...{ account, date, pages, lastPage },
    badLines: [...(begun?.badLines ?? []), ...(isRepeated ? [] : badLines)],
    isComplete: lastPage !== null && pages.filter((each) => each <= lastPage).length === lastPage,
  };
  await db.holdingStatements.write([statement], 'update');
  if (!statement.isComplete) return;

  noteHoldingsStated(tx, account, date);
  await compareHoldings(tx, ncb, statement, null);
  await reportBadLines(
    tx,
    { party: ncb, subject: account, statement: `T2S's statement of ${account}` },
    statement.badLines,
  );
}

/** For when the books have caught up with something: an open break is compared with its statement again. */
export async function reviewBreak(tx: Transaction, account: string, isin: string): Promise<void> {
  const open = { kind: 'holding', account, subject: isin, resolvedOn: IsNull() } as const;
  const known = await tx.db.breaks.findOneBy(open);
  if (!known) return;
  await lockAccount(tx, account);
  const statement = await tx.db.holdingStatements.firstWhere({ account });
  if (statement?.isComplete) await compareHoldings(tx, known.ncb, statement, isin);
}

/** CLM's answers are applied in the order in which it sends them, so the real lines must be exactly those of its statement. */
export async function reconcileCreditLines(tx: Transaction, statement: XmlElement): Promise<void> {
  const { lines, badLines } = readLineStatement(statement);
  const pools = await tx.db.pools.findBy({ feedsCreditLine: true });
  const owners = new Set(pools.map(({ counterparty }) => counterparty));
  const stated = groupBy(lines, ({ counterparty }) => counterparty);
  for (const [subject, own] of stated) {
    if (own.some(({ amount }) => !amount.eq(own[0]?.amount ?? ZERO)))
      badLines.push({ subject, cause: 'It has several lines, which differ' });
    else if (!owners.has(subject) && own.some(({ amount }) => amount.gt(0)))
      badLines.push({ subject, cause: 'No pool feeds a credit line of its' });
  }
  const spoilt = new Set(badLines.map(({ subject }) => subject));

  noteCreditLinesStated(tx);
  await compare(
    tx,
    'credit-line',
    pools
      .filter(({ counterparty }) => !spoilt.has(counterparty))
      .map(({ id, counterparty, ncb, realLine }) => ({
        ncb,
        account: counterparty,
        subject: id,
        theirs: stated.get(counterparty)?.[0]?.amount ?? ZERO,
        ours: realLine,
        internal: realLine,
      })),
  );
  await reportBadLines(
    tx,
    { party: ECMS_BIC, subject: CLM_BIC, statement: "CLM's statement of credit lines" },
    badLines,
  );
}
