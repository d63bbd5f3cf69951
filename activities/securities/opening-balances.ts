// What was pledged in another system, and is at the CSD already. So T2S is not instructed, and eligibility only decides the value.
import { type Actor, isInScope } from '../../domain/access/scope';
import { groupBy, pagesOf, required, unique } from '../../domain/collections';
import { decimalsOf } from '../../domain/currencies';
import type { Decimal } from '../../domain/money';
import { MOST_DIGITS } from '../../domain/securities/checks';
import type { AccountOwner, BalanceFacts } from '../../entities/securities/opening-balance-repository';
import { OpeningBalance } from '../../entities/securities/position';
import { OPENING_BALANCES } from '../../messages/securities/opening-balances';
import { MOST_PROBLEMS_SOUGHT, type Problem, refuseIfAny } from '../../messages/tables/problems';
import { readTable } from '../../messages/tables/table';
import { wakeEventsOn } from '../custody/events';
import { keyOfPosition, planMoves } from '../custody/positions';
import { changePools } from '../ledger/change-pools';
import type { QuantityMove } from '../ledger/ledger';
import type { Transaction } from '../ledger/transaction';
import { feedOf, type FeedReader } from '../reference-data/loader';

const ROWS_A_PAGE = 5000;
const ROWS_A_PART = 500;

interface Row {
  row: number;
  values: { account: string; isin: string; quantity: Decimal; externalAccount: string | null };
}

/** Nothing for a row that has been loaded before. */
function judge(
  { row, values }: Row,
  owner: AccountOwner | undefined,
  { currency, routed, held }: BalanceFacts,
): Problem | QuantityMove | undefined {
  const { account, isin, quantity } = values;
  const refuse = (column: string, value: string, cause: string): Problem => ({ row, column, value, cause });
  if (!owner) return refuse('account', account, 'is not an active securities account of your counterparties');
  if (currency === null) return refuse('isin', isin, 'is not known');
  if (
    quantity.isZero() ||
    quantity.decimalPlaces() > decimalsOf(currency) ||
    quantity.precision(true) > MOST_DIGITS
  )
    return refuse(
      'quantity',
      quantity.toFixed(),
      `must be above zero, with at most ${MOST_DIGITS} digits and the ${decimalsOf(currency)} decimals of ${currency}`,
    );
  const [externalAccount, another] = (routed ?? []).filter(
    (each) => each === (values.externalAccount ?? each),
  );
  if (externalAccount === undefined || another !== undefined)
    return refuse(
      'external_account',
      values.externalAccount ?? '',
      `must be one that a route for this asset leads to: ${routed?.join(', ') ?? 'there is none'}`,
    );
  const earlier = held?.[externalAccount];
  if (earlier === undefined)
    return { pool: owner.pool, account, isin, externalAccount, from: 'custody', to: 'available', quantity };
  return earlier !== null && quantity.eq(earlier)
    ? undefined
    : refuse('isin', isin, `has a position on ${account} already`);
}

async function store(tx: Transaction, actor: Actor, feed: string, rows: Row[]): Promise<void> {
  const { db } = tx;
  const found = await db.openingBalances.ownersOf(unique(rows.map(({ values }) => values.account)));
  const owners = new Map(
    found.filter((owner) => isInScope(actor, owner)).map((owner) => [owner.account, owner]),
  );
  const seen = new Set<string>();
  const problems: Problem[] = [];

  await changePools(
    tx,
    { key: `feed/${feed}`, pools: unique([...owners.values()].map(({ pool }) => pool)) },
    async (ledger) => {
      for (const page of pagesOf(rows, ROWS_A_PAGE)) {
        const facts = await db.openingBalances.factsOf(
          page.map(({ values: { account, isin } }) => ({ account, isin, ncb: owners.get(account)?.ncb })),
        );
        const verdicts = page.flatMap((row, index) => {
          const verdict = judge(
            row,
            owners.get(row.values.account),
            required(facts[index], 'The facts of a row'),
          );
          if (!verdict || 'cause' in verdict) return verdict ?? [];
          // One row may name the external account that another leaves to the route.
          const key = keyOfPosition(verdict);
          return seen.size < seen.add(key).size ? verdict : { row: row.row, cause: 'repeats an earlier row' };
        });
        problems.push(...verdicts.filter((verdict) => 'cause' in verdict));
        if (problems.length >= MOST_PROBLEMS_SOUGHT) break;
        if (problems.length > 0) continue;
        const moves = verdicts.filter((verdict) => 'pool' in verdict);
        // In parts that overlap, so that the database writes one while this process values another.
        await Promise.all(
          [...pagesOf(moves, ROWS_A_PART)].map(async (part) => {
            ledger.post(await planMoves(ledger, part));
            ledger.writeJournal();
            tx.write(
              OpeningBalance,
              part.map((move) => ({ ...move, businessDate: tx.time.businessDate, feed })),
            );
          }),
        );
      }
      refuseIfAny(problems);
    },
  );
  await wakeEventsOn(tx, unique(rows.map(({ values }) => values.isin)));
  for (const [party, own] of groupBy(
    rows,
    ({ values }) => required(owners.get(values.account), 'An owner').bic,
  ))
    tx.record({ party, action: 'positions.taken-over', subject: feed, details: { rows: own.length } });
}

/** What was held on an earlier date is known only to the other system. */
async function missedEntitlements({ db, time }: Transaction, rows: Row[]): Promise<string[]> {
  const events = await db.openingBalances.eventsPastTheirRecordDate(
    unique(rows.map(({ values }) => values.isin)),
    time.businessDate,
  );
  return events.map(
    ({ reference, isin }) =>
      `Event ${reference} on ${isin} is past its record date, so balances that open today are not entitled to it`,
  );
}

export const readOpeningBalances: FeedReader = (file, options) => {
  const table = readTable(file, OPENING_BALANCES, options);
  return {
    ...feedOf(table, (tx, actor, feed) => store(tx, actor, feed, table.rows)),
    compare: (tx) => missedEntitlements(tx, table.rows),
  };
};
