import { Any, IsNull, MoreThan, MoreThanOrEqual, Or } from 'typeorm';
import type { Actor } from '../../domain/access/scope';
import { groupBy, indexBy, pagesOf } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import { ZERO } from '../../domain/money';
import { MESSAGE_RULES } from '../../domain/rules';
import type { Account, Pool } from '../../entities';
import { writePending } from '../../messages/back-office/pending';
import {
  CLAIMS_STATEMENT,
  type StatementHead,
  writeClaimsStatement,
  writeHoldings,
  writeTransactions,
} from '../../messages/back-office/statements';
import { FaultyMessage } from '../../messages/fault';
import { type Draft, newMessageId } from '../../messages/gateway/message';
import { familyOf, KNOWN_TYPES } from '../../messages/gateway/profiles';
import {
  readQueryId,
  readReportRequest,
  type ReportQuery,
  writePoolReport,
} from '../../messages/pools/pool-report';
import { ownersOfReadablePools } from '../access/scope';
import type { Inbound } from '../ledger/receiver';
import type { Transaction } from '../ledger/transaction';
import { type Lines, linesOf } from './report-lines';

const LINES_A_PAGE = 1000;
const POOLS_A_PAGE = 50;

interface Written {
  id: string;
  draft: Draft;
}
type Report = (
  tx: Transaction,
  pool: Pool,
  date: IsoDate,
  asked?: Pick<StatementHead, 'query' | 'type'>,
) => Promise<Written[]>;

function refuse(cause: string): never {
  throw new FaultyMessage({ rule: MESSAGE_RULES.knownReport, cause });
}

const poolPosition: Report = async ({ db, time }, pool, date) => {
  const id = newMessageId();
  const isToday = date === time.businessDate;
  const CCCL = await db.reports.claimsOutstanding(pool.id, isToday ? undefined : date);
  if (isToday) {
    const SECU = (await db.reports.securitiesAtMarket([pool.id])).get(pool.id) ?? ZERO;
    return [{ id, draft: writePoolReport(id, pool, time, { SECU, CCCL }) }];
  }
  const day =
    (await db.poolDays.findOneBy({ pool: pool.id, businessDate: date })) ??
    refuse(`Pool ${pool.id} has no position for ${date}`);
  const { counterparty, ncb } = pool;
  const then = Object.assign({ id: pool.id, counterparty, ncb, cashInterest: ZERO, figures: () => day }, day);
  return [
    {
      id,
      draft: writePoolReport(
        id,
        then,
        { ...time, businessDate: date },
        { SECU: day.securitiesAtMarket, CCCL },
      ),
    },
  ];
};

const keyOfHolding = ({ account, isin }: { account: string; isin?: string }): string =>
  `${account} ${isin ?? ''}`;

/** One statement for each account of the type, even an empty one. */
function statement<Kind extends keyof Lines>(
  kind: Kind,
  type: Account['type'],
  write: (head: StatementHead, lines: Lines[Kind][]) => Draft,
): Report {
  return async ({ db, time }, { id: pool }, date, asked) => {
    if (kind === 'pending' && date !== time.businessDate)
      refuse('Pending instructions are reported only as they stand now');
    const blocked = kind === 'holdings' && date === time.businessDate ? await db.reports.blockedIn(pool) : [];
    const blockedOf = indexBy(blocked, keyOfHolding);
    const found = (await linesOf(db, kind, pool, date)).map((line) => ({
      ...blockedOf.get(keyOfHolding(line)),
      ...line,
    }));
    const lines = groupBy(found, ({ account }) => account);
    return (
      await db.accounts.find({
        where: { pool, type, closedOn: Or(IsNull(), MoreThanOrEqual(date)) },
        order: { id: 'ASC' },
      })
    ).flatMap(({ id: account }) => {
      const [first = [], ...more] = pagesOf(lines.get(account) ?? [], LINES_A_PAGE);
      return [first, ...more].map((page, index) => {
        const id = newMessageId();
        return {
          id,
          draft: write(
            { id, account, date, ...asked, number: index + 1, isLast: index === more.length },
            page,
          ),
        };
      });
    });
  };
}

const REPORTS: Record<string, Report> = {
  'colr.016': poolPosition,
  'semt.002': statement('holdings', 'securities', writeHoldings),
  'semt.017': statement('transactions', 'securities', writeTransactions),
  'semt.018': statement('pending', 'securities', writePending),
  [CLAIMS_STATEMENT]: statement('claims', 'credit-claims', writeClaimsStatement),
};
export const REPORT_TYPES = Object.keys(REPORTS);

function poolsOf(
  actor: Actor,
  readable: Pool[],
  accounts: Account[],
  { pools: ids, party = actor.party }: ReportQuery,
): Pool[] {
  const poolOf = (id: string): Pool | undefined =>
    readable.find(
      (pool) => pool.id === id || pool.id === accounts.find((account) => account.id === id)?.pool,
    );
  const named = ids.map((id) => poolOf(id) ?? refuse(`The sender may read no pool ${id}`));
  const pools =
    named.length > 0 ? named : readable.filter((pool) => party === pool.counterparty || party === pool.ncb);
  return pools.length > 0 ? pools : refuse(`The sender may read no pool of ${party}`);
}

/** A report changes nothing, so it is written as the request is stored. */
export async function receiveReportRequest(
  tx: Transaction,
  { actor, header, document }: Inbound,
): Promise<void> {
  const { db, time } = tx;
  const queries = readReportRequest(document);
  const readable = await db.pools.find({
    where: { counterparty: Any(await ownersOfReadablePools(db, actor)) },
    order: { id: 'ASC' },
  });
  const accounts = await db.accounts.findBy({ id: Any(queries.flatMap(({ pools }) => pools)) });
  const written = new Map<string, (Written & { ncb: string })[]>();
  for (const query of queries) {
    const { type = 'colr.016', date = time.businessDate } = query;
    const family = REPORT_TYPES.find((each) => each === familyOf(type)) ?? '';
    const report =
      REPORTS[family] ?? refuse(`There is no report ${type}; there are ${REPORT_TYPES.join(', ')}`);
    if (date === null || date > time.businessDate || date < '1999')
      refuse(`A report is for one date (EQDt), up to ${time.businessDate}`);
    const asked = { query: readQueryId(document), type: KNOWN_TYPES.find((known) => known === type) };
    for (const pool of poolsOf(actor, readable, accounts, query)) {
      const key = `${family} ${date} ${pool.id}`;
      if (!written.has(key))
        written.set(
          key,
          (await report(tx, pool, date, asked)).map((each) => ({ ...each, ncb: pool.ncb })),
        );
    }
  }
  const all = [...written.values()].flat();
  if (all.length === 0) refuse('There is no account that this report is for');
  for (const { id, draft, ncb } of all)
    tx.send(
      { to: actor.party, ncb, id, inReplyTo: header.id, outcome: id === all.at(-1)?.id ? 'done' : undefined },
      draft,
    );
}

/** The day's reports of the next page of pools whose counterparty has subscribed. Returns where it ended. */
export async function sendSubscribedReports(tx: Transaction, after: string): Promise<string | null> {
  const wanted = await tx.db.reports.subscriptions();
  const where = { counterparty: Any([...wanted.keys()]), id: MoreThan(after), closedOn: IsNull() };
  const pools = await tx.db.pools.find({ where, order: { id: 'ASC' }, take: POOLS_A_PAGE });
  for (const pool of pools) {
    for (const type of wanted.get(pool.counterparty) ?? [])
      for (const { id, draft } of (await REPORTS[type]?.(tx, pool, tx.time.businessDate)) ?? [])
        tx.send({ to: pool.counterparty, ncb: pool.ncb, id }, draft);
  }
  tx.count('reportsSent', tx.letters.length);
  return pools[POOLS_A_PAGE - 1]?.id ?? null;
}
