import { IsNull } from 'typeorm';
import { CLM_BIC, ECMS_BIC } from '../../domain/access/parties';
import { groupBy } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import { Decimal, ZERO } from '../../domain/money';
import type { ExternalAccount, HoldingStatement } from '../../entities';
import { readHoldings, readLineStatement } from '../../messages/back-office/statements';
import { reopenMessage } from '../../messages/gateway/message';
import { readConfirmation } from '../../messages/securities/confirmation';
import type { XmlElement } from '../../messages/xml/element';
import { type Inbound, refuseUnknownSubject } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';
import { compare, reportBadLines } from './breaks';
import { noteCreditLinesStated, noteHoldingsStated } from './expected-statements';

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
  const rows = await tx.db.holdingStatements.besideOurBooks(account, date, only);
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
  await db.holdingStatements.storeLines(account, lines, !begun);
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
