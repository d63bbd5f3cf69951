import { Any, IsNull } from 'typeorm';
import { ECMS_BIC } from '../../domain/access/parties';
import { type Actor, isInScope } from '../../domain/access/scope';
import { indexBy, unique } from '../../domain/collections';
import { KeyRates } from '../../domain/credit/key-rates';
import { type BusinessTime, isPast } from '../../domain/day/business-time';
import { isBusinessDay } from '../../domain/day/calendar';
import { ZERO } from '../../domain/money';
import { KeyRate, type Operation } from '../../entities';
import { ALLOTMENTS, KEY_RATES } from '../../messages/credit/feeds';
import { type Fault, type Problem, problemsIn, refuseIfAny } from '../../messages/tables/problems';
import type { TableRow } from '../../messages/tables/rows';
import { readTable, type Table, type ValuesOf } from '../../messages/tables/table';
import { changePools } from '../ledger/change-pools';
import { recordCorrection } from '../ledger/corrections';
import type { Transaction } from '../ledger/transaction';
import { feedOf, type FeedReader, valuesOf } from '../reference-data/loader';
import { wakeOperations } from './book-news';
import { UNSETTLED } from './marginal-lending';

const describeRates = ({ depositFacility, mro, marginalLending }: KeyRate): string =>
  Object.entries({ 'deposit facility': depositFacility, MRO: mro, 'marginal lending': marginalLending })
    .flatMap(([name, rate]) => (rate ? `${name} ${rate.toFixed()}%` : []))
    .join(', ');

/** A change of a stored rate, and a rate for the past, are corrections. The revaluation that follows pays what they come to. */
export const readKeyRates: FeedReader = (file, options) => {
  const table = readTable(file, KEY_RATES, options);
  return feedOf(table, async (tx, actor) => {
    const stored = indexBy(await tx.db.keyRates.find(), ({ effectiveDate }) => effectiveDate);
    const given = (change: KeyRate): object =>
      Object.fromEntries(Object.entries(change).filter(([, rate]) => rate !== null));
    for (const change of valuesOf(table)) {
      const { effectiveDate } = change;
      const earlier = stored.get(effectiveDate);
      const merged = Object.assign(new KeyRate(), earlier ?? change, given(change));
      tx.write(KeyRate, [merged], 'update');
      const [was, becomes] = [earlier ? describeRates(earlier) : 'none', describeRates(merged)];
      const isLate = stored.size > 0 && effectiveDate < tx.time.businessDate;
      if (was === becomes || !(earlier ?? isLate)) continue;
      const reason = options.reason ?? 'Loaded by a file of key rates';
      const subject = `Key rates from ${effectiveDate}`;
      await recordCorrection(tx, {
        kind: 'rate',
        party: ECMS_BIC,
        pool: null,
        subject,
        was,
        becomes,
        userId: actor.user,
        reason,
      });
    }
  });
};

type Row = ValuesOf<typeof ALLOTMENTS.columns>;

const TERMS = [
  'pool',
  'type',
  'currency',
  'exchangeRate',
  'allotted',
  'rate',
  'spread',
  'settlementDate',
  'maturityDate',
] as const;

const keyOf = ({ counterparty, reference }: Pick<Operation, 'counterparty' | 'reference'>): string =>
  `${counterparty} ${reference}`;
const haveSameTerms = (a: Operation, b: Operation): boolean =>
  TERMS.every((term) => String(a[term]) === String(b[term]));

interface Known {
  time: BusinessTime;
  rates: KeyRates;
  quotedCurrencies: string[];
}

function* faultsOf(operation: Operation, { time, rates, quotedCurrencies }: Known): Iterable<Fault> {
  const { type, currency, exchangeRate, rate, settlementDate, maturityDate } = operation;
  for (const [column, date] of Object.entries({
    settlement_date: settlementDate,
    maturity_date: maturityDate,
  }))
    if (!isBusinessDay(date)) yield [column, `${date} is not a business day`];
  if (/^(REQ\d{10}|OVERDRAFT-.*)$/.test(operation.reference))
    yield ['operation', `${operation.reference} is a name that the ECMS gives to marginal lending`];
  if (maturityDate <= settlementDate) yield ['maturity_date', 'maturity_date must be after settlement_date'];
  if (settlementDate < time.businessDate)
    yield ['settlement_date', `${settlementDate} is before the business date ${time.businessDate}`];
  if (settlementDate === time.businessDate && isPast(time, 'operations-cut-off'))
    yield ['settlement_date', `the cut-off of ${settlementDate} has passed`];
  if (rate === null && !rates.on('mro', settlementDate))
    yield ['rate', 'the rate is empty, and no MRO rate has been loaded'];
  if ((type === 'foreign-currency') === (currency === 'EUR'))
    yield ['currency', 'a foreign-currency operation has a currency other than EUR, and no other has'];
  else if (currency !== 'EUR' && !exchangeRate && !quotedCurrencies.includes(currency))
    yield ['exchange_rate', `${currency} has no reference rate; load fx-rates, or give exchange_rate`];
}

/** Release 0.2.0 stored a cell that shows MRO-0042 as 42. The same row must not allot again under its true name. */
function referenceOf({ values, unformatted }: TableRow<Row>, stored: Map<string, Operation>): string {
  const bare = unformatted?.reference;
  const old = bare === undefined ? undefined : stored.get(keyOf({ ...values, reference: bare }));
  const isIt = old?.type === values.type && old.settlementDate === values.settlementDate;
  return isIt && !stored.has(keyOf(values)) ? old.reference : values.reference;
}

async function storeAllotments(
  tx: Transaction,
  actor: Actor,
  feed: string,
  table: Table<Row>,
): Promise<void> {
  const { db } = tx;
  const rows = valuesOf(table);
  const counterparty = Any(unique(rows.map((row) => row.counterparty)));
  const all = await db.pools.findBy({ counterparty, usage: 'monetary-policy', closedOn: IsNull() });
  const pools = all.filter((pool) => isInScope(actor, { bic: pool.counterparty, ncb: pool.ncb }));

  // Under the pools' locks, so that no allotment is changed while it is being settled.
  await changePools(tx, { key: `feed/${feed}`, pools: pools.map(({ id }) => id) }, async (ledger) => {
    const references = table.rows.flatMap(({ values, unformatted }) =>
      [values.reference, unformatted?.reference ?? []].flat(),
    );
    const stored = indexBy(await db.operations.findBy({ counterparty, reference: Any(references) }), keyOf);
    const quoted = await db.exchangeRates.latest(
      unique(rows.flatMap((row) => row.currency ?? [])),
      tx.time.businessDate,
    );
    const known = {
      time: tx.time,
      rates: new KeyRates(await db.keyRates.find()),
      quotedCurrencies: quoted.filter(({ unquotedOn }) => unquotedOn === null).map((each) => each.currency),
    };
    const [operations, problems]: [Operation[], Problem[]] = [[], []];

    for (const given of table.rows) {
      const { row, values } = given;
      const pool = pools.find(
        (each) =>
          each.counterparty === values.counterparty &&
          (values.pool === null ? each.feedsCreditLine : each.id === values.pool),
      );
      if (!pool) {
        problems.push({
          row,
          column: values.pool === null ? 'counterparty' : 'pool',
          cause: `${values.counterparty} has no such open monetary policy pool that user ${actor.user} may manage`,
        });
        continue;
      }
      const operation = {
        ...values,
        ...UNSETTLED,
        reference: referenceOf(given, stored),
        feed,
        pool: pool.id,
        currency: values.currency ?? 'EUR',
        spread: values.spread ?? ZERO,
      };
      const earlier = stored.get(keyOf(operation));
      if (earlier && haveSameTerms(earlier, operation)) continue;
      const isFixed = earlier && (earlier.status !== 'allotted' || earlier.payment !== null);
      const faults: Iterable<Fault> = isFixed
        ? [
            [
              'operation',
              `operation ${operation.reference} is past its settlement or withdrawn, and cannot be changed by a file. Correct it on its pool`,
            ],
          ]
        : faultsOf(operation, known);
      problems.push(...problemsIn(row, faults));
      operations.push(operation);
    }
    refuseIfAny(problems);

    await db.operations.write(operations, 'update');
    wakeOperations(ledger, operations, 'allotted');
    for (const each of operations) {
      const details = Object.fromEntries(TERMS.map((term) => [term, each[term]]));
      tx.record({ party: each.counterparty, action: 'operation.allotted', subject: each.reference, details });
    }
  });
}

/** A row that is already stored has no second effect. One that differs corrects it, until it settles. */
export const readAllotments: FeedReader = (file, options) => {
  const table = readTable(file, ALLOTMENTS, options);
  return feedOf(table, (tx, actor, feed) => storeAllotments(tx, actor, feed, table));
};
