import { Between } from 'typeorm';
import { linesOf } from '../../../activities/back-office/report-lines';
import { explainChanges } from '../../../activities/ledger/changes';
import { indexBy, required, unique } from '../../../domain/collections';
import { addDays, type IsoDate } from '../../../domain/dates';
import { previousBusinessDay } from '../../../domain/day/calendar';
import { Decimal, formatEuro, sum } from '../../../domain/money';
import type { TotalBook } from '../../../domain/pools/books';
import { nameOfAsset } from '../../../domain/securities/asset';
import { words } from '../../../domain/typing/names';
import { capitalised } from '../../../domain/words';
import { AssetListing, Pool } from '../../../entities';
import type { Repositories } from '../../../entities/repositories';
import type { CellKind, Section } from '../../../messages/documents/report';
import { Problem } from '../../problem';

const MOST_LINES = 20_000;

export interface Period {
  db: Repositories;
  pool: Pool;
  from: IsoDate;
  to: IsoDate;
  today: IsoDate;
}

const columnsOf = (kinds: Record<string, CellKind>): Section['columns'] =>
  Object.entries(kinds).map(([heading, kind]) => ({ heading, kind }));

function whole<Line>(lines: Line[], what: string): Line[] {
  if (lines.length > MOST_LINES)
    throw new Problem(422, `The period has more than ${MOST_LINES} ${what}. Choose a shorter one.`);
  return lines;
}

async function namesOf(db: Repositories, lines: { isin: string }[]): Promise<(isin: string) => AssetListing> {
  const assets = indexBy(
    await db.assets.listWhere({ isin: unique(lines.map(({ isin }) => isin)) }),
    ({ isin }) => isin,
  );
  return (isin) => required(assets.get(isin), isin);
}

const KINDS: Record<string, TotalBook[]> = {
  Securities: ['securities'],
  'Credit claims': ['creditClaims'],
  Triparty: ['triparty'],
  'External collateral': ['external'],
  Deposits: ['deposits'],
  Cash: ['cash', 'cashInterest'],
};

async function summary({ db, pool, from, to }: Period): Promise<Section> {
  const bridgeOf = await explainChanges(db, pool.id, addDays(from, -1), to);
  const rowOf = (label: string, books: TotalBook[]): string[] => {
    const { opening, movements, closing } = bridgeOf(...books);
    return [label, ...[opening, movements, closing.minus(opening).minus(movements), closing].map(formatEuro)];
  };
  const kinds = Object.entries(KINDS)
    .map(([label, books]) => rowOf(label, books))
    .filter((row) => row.slice(1).some((cell) => cell !== '0.00'));
  return {
    title: 'Summary',
    columns: columnsOf({
      Item: 'name',
      'Opening, EUR': 'euro',
      'Moved, EUR': 'euro',
      'Revalued, EUR': 'euro',
      'Closing, EUR': 'euro',
    }),
    rows: [...kinds, rowOf('All collateral', Object.values(KINDS).flat()), rowOf('Credit', ['credit'])],
  };
}

async function holdings({ db, pool, to, today }: Period): Promise<Section> {
  const lastDay = previousBusinessDay(addDays(to, 1));
  const kept = await db.statements.holdings(pool.id, lastDay === today ? null : lastDay);
  // Earlier releases kept no values, so their dates have only what the journal says.
  const lines =
    kept ??
    (await linesOf(db, 'holdings', pool.id, to)).map(({ account, isin, quantity }) => ({
      account,
      isin,
      nominal: quantity,
      price: null,
      haircut: null,
      value: null,
    }));
  const assetOf = await namesOf(db, lines);
  const rows = lines.map(({ account, isin, nominal, price, haircut, value }) => [
    nameOfAsset(assetOf(isin)),
    isin,
    account,
    assetOf(isin).currency,
    nominal,
    price,
    haircut,
    value,
  ]);
  return {
    title: 'Holdings',
    columns: columnsOf({
      Security: 'name',
      ISIN: 'text',
      Account: 'text',
      Currency: 'text',
      Nominal: 'figure',
      'Price, %': 'figure',
      'Haircut, %': 'figure',
      'Value, EUR': 'euro',
    }),
    rows: rows.sort((a, b) => a.join().localeCompare(b.join())),
    total: kept && [
      'Total',
      ...Array<null>(6).fill(null),
      formatEuro(sum(kept.map(({ value }) => new Decimal(value ?? 0)))),
    ],
  };
}

async function movements({ db, pool, from, to }: Period): Promise<Section> {
  const lines = whole(await db.statements.movements(pool.id, from, to, MOST_LINES + 1), 'movements');
  const assetOf = await namesOf(db, lines);
  return {
    title: 'Movements of securities',
    columns: columnsOf({
      Date: 'date',
      Security: 'name',
      ISIN: 'text',
      Account: 'text',
      By: 'text',
      Reference: 'text',
      Nominal: 'figure',
    }),
    rows: lines.map(({ date, isin, account, cause, reference, nominal }) => [
      date,
      nameOfAsset(assetOf(isin)),
      isin,
      account,
      capitalised(cause),
      reference,
      nominal,
    ]),
  };
}

async function payments({ db, pool, from, to }: Period): Promise<Section> {
  const where = { pool: pool.id, status: 'settled' as const, businessDate: Between(from, to) };
  const settled = whole(
    await db.payments.find({ where, order: { arrival: 'ASC' }, take: MOST_LINES + 1 }),
    'payments',
  );
  return {
    title: 'Payments',
    columns: columnsOf({ Date: 'date', Purpose: 'text', For: 'name', 'To the bank, EUR': 'euro' }),
    rows: settled.map(({ businessDate, purpose, legs, amount }) => [
      businessDate,
      words(purpose),
      unique(legs.flatMap(({ operation }) => operation ?? [])).join(', '),
      formatEuro(amount),
    ]),
    total: [null, 'Total', null, formatEuro(sum(settled.map(({ amount }) => amount)))],
  };
}

async function days({ db, pool, from, to }: Period): Promise<Section> {
  const ended = await db.poolDays.find({
    where: { pool: pool.id, businessDate: Between(from, to) },
    order: { businessDate: 'ASC' },
  });
  return {
    title: 'End of each day',
    columns: columnsOf({
      Date: 'date',
      'Collateral, EUR': 'euro',
      'Credit, EUR': 'euro',
      'Free value, EUR': 'euro',
      'Credit line, EUR': 'euro',
    }),
    rows: ended.map(({ businessDate, collateral, credit, free, creditLine }) => [
      businessDate,
      ...[collateral, credit, free, creditLine].map(formatEuro),
    ]),
  };
}

export const sectionsOf = (period: Period): Promise<Section[]> =>
  Promise.all([summary, holdings, movements, payments, days].map((section) => section(period)));
