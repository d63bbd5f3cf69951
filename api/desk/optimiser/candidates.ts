import { Any, In, LessThanOrEqual } from 'typeorm';
import { takenByEvents } from '../../../activities/custody/entitlements';
import { loadLinkedEntities } from '../../../activities/reference-data/markets';
import { groupBy, required } from '../../../domain/collections';
import { decimalsOf } from '../../../domain/currencies';
import { CENT, Decimal, ONE, withSeparators, ZERO } from '../../../domain/money';
import type { Choice } from '../../../domain/pools/optimisation';
import { checkInstruction } from '../../../domain/securities/checks';
import { closeLinkOf, type LinkedEntities } from '../../../domain/securities/close-links';
import { conservativeQuantity } from '../../../domain/securities/position';
import {
  type Market,
  marketValueOf,
  PROBE,
  type Valuation,
  type Valuer,
  valuerOf,
  ZERO_REASON_TEXTS,
} from '../../../domain/securities/valuation';
import { Party, Pool } from '../../../entities';
import type { Route } from '../../../entities/securities/route';
import type { Draft } from '../../pools/outlook/draft';
import { Holdings } from '../../pools/outlook/holdings';
import { ANY_DELIVERY } from '../../pools/outlook/what-if';
import { politely } from '../../threads/politely';

export interface InventoryLine {
  isin: string;
  outside: Decimal;
  costBasisPoints: Decimal;
}

/** A movement that the rules allow, with what is needed to send it and to explain it. */
export interface Candidate extends Choice {
  kind: 'mobilisation' | 'demobilisation';
  line: InventoryLine;
  market: Market;
  account: string;
  otherCsd: string | undefined;
  lot: Decimal;
  /** Of the position, before the movement. */
  nominal: Decimal;
  valuer: Valuer;
}

export interface LeftOut {
  isin: string;
  reason: string;
}

export const yearlyCostOf = ({ costBasisPoints }: InventoryLine, { record }: Valuation): Decimal =>
  marketValueOf(record).times(costBasisPoints).div(10_000);

interface Circumstances {
  pool: Pool;
  party: Party;
  accounts: string[];
  routes: Map<string, Route[]>;
  doubtfulLinks: LinkedEntities | undefined;
  groups: Map<string, string>;
  /** The assets of which an event may take a part. */
  inEvents: Set<string>;
}

export async function loadCircumstances(
  {
    ledger: {
      tx: { db, time },
    },
    pool,
  }: Draft,
  isins: string[],
): Promise<Circumstances> {
  const [party, accounts, routes, doubtful, groups, events] = await Promise.all([
    db.parties.getWhere({ bic: pool.counterparty }),
    db.accounts.listWhere({ pool: pool.id, type: 'securities', active: true }, 'id'),
    db.routes.listWhere({ ncb: pool.ncb }, 'counterpartyCsd'),
    loadLinkedEntities(db, [pool.counterparty], 'doubtful'),
    db.concentrations.groupsOf(isins),
    db.corporateEvents.find({
      select: { isin: true },
      where: {
        isin: Any(isins),
        status: In(['announced', 'entitled']),
        recordDate: LessThanOrEqual(time.businessDate),
      },
    }),
  ]);
  return {
    ...{
      pool,
      party,
      groups,
      accounts: accounts.map(({ id }) => id),
      doubtfulLinks: doubtful.get(party.bic),
    },
    routes: groupBy(
      routes.filter(({ closedOn }) => closedOn === null),
      ({ issuerCsd }) => issuerCsd,
    ),
    inEvents: new Set(events.map(({ isin }) => isin)),
  };
}

type Wish = Pick<Candidate, 'kind' | 'line' | 'market' | 'nominal' | 'valuer'> & {
  account: string | undefined;
  most: Decimal;
};

/** Tries the smallest such movement against the rules of a real instruction. Returns why not, if it may not be made. */
function consider(
  { pool, party, routes, doubtfulLinks, groups, accounts }: Circumstances,
  { most, account, ...wish }: Wish,
): Candidate | string {
  const { kind, line, market, valuer } = wish;
  const { asset, date, closeLink } = market;
  const lot = asset.multiple ?? (most.isInteger() || decimalsOf(asset.currency) === 0 ? ONE : CENT);
  const fewest = Decimal.max(ONE, (asset.minimum ?? ZERO).div(lot).ceil());
  const ways = routes.get(asset.issuerCsd) ?? [];
  if (account === undefined) return 'The pool has no active securities account';

  const [refused] = checkInstruction(
    {
      ...ANY_DELIVERY,
      kind,
      isin: asset.isin,
      quantity: fewest.times(lot),
      account,
      settlementDate: date,
      receivedOn: date,
    },
    {
      ...{ businessDate: date, blockedAreas: party.blockedAreas, asset, closeLink, targetAccount: undefined },
      account: { id: account, active: accounts.includes(account), usage: pool.usage },
      hasRoute: ways.length > 0,
      available: fewest.times(lot),
    },
  );
  if (refused) return refused.detail;
  if (most.lt(fewest.times(lot)))
    return `The smallest movement is ${withSeparators(fewest.times(lot).toFixed())}, and less can be moved`;

  const probe = valuer(PROBE);
  if ('zeroBecause' in probe.record)
    return `It ${ZERO_REASON_TEXTS[probe.record.zeroBecause]}, so it counts for nothing`;
  if (probe.value.isZero()) return 'It counts for nothing';
  if (kind === 'mobilisation' && doubtfulLinks && closeLinkOf(asset, doubtfulLinks) !== 'none')
    return 'The issuer or guarantor may be closely linked, which the NCB would have to decide';

  const ofOneLot = (amount: Decimal): number =>
    (amount.times(lot).toNumber() / PROBE.toNumber()) * (kind === 'mobilisation' ? 1 : -1);
  return {
    ...{ ...wish, account, lot, group: groups.get(asset.isin) },
    otherCsd: kind === 'mobilisation' && ways.length > 1 ? ways[0]?.counterpartyCsd : undefined,
    value: ofOneLot(probe.value),
    cost: ofOneLot(yearlyCostOf(line, probe)),
    fewestLots: fewest.toNumber(),
    mostLots: most.divToInt(lot).toNumber(),
  };
}

/** Each line may bring more in, and take out of each account what one delivery can reach there. */
export async function candidatesOf(
  { ledger: { tx } }: Draft,
  holdings: Holdings,
  circumstances: Circumstances,
  inventory: InventoryLine[],
): Promise<{ candidates: Candidate[]; leftOut: LeftOut[] }> {
  const [candidates, leftOut]: [Candidate[], LeftOut[]] = [[], []];
  for await (const line of politely(inventory)) {
    const market = required(holdings.market(line.isin), line.isin);
    const common = { line, market, valuer: valuerOf(market) };
    const held = holdings.of(line.isin).toSorted((a, b) => b.available.comparedTo(a.available));
    const wishes: Wish[] = [];

    const target = held.find(({ account }) => circumstances.accounts.includes(account));
    if (line.outside.gt(0))
      wishes.push({
        ...common,
        kind: 'mobilisation',
        most: line.outside,
        account: target?.account ?? circumstances.accounts[0],
        nominal: target ? conservativeQuantity(target) : ZERO,
      });
    for (const position of held) {
      if (
        position.available.isZero() ||
        held.find(({ account }) => account === position.account) !== position
      )
        continue;
      const taken = circumstances.inEvents.has(line.isin) ? await takenByEvents(tx, position) : undefined;
      wishes.push({
        ...common,
        kind: 'demobilisation',
        most: position.available.minus(taken?.quantity ?? ZERO),
        account: position.account,
        nominal: conservativeQuantity(position),
      });
    }
    for (const wish of wishes) {
      const verdict = consider(circumstances, wish);
      if (typeof verdict === 'string')
        leftOut.push({
          isin: line.isin,
          reason: `${wish.kind === 'mobilisation' ? 'Not brought in' : 'Not taken out'}: ${verdict}`,
        });
      else candidates.push(verdict);
    }
  }
  return { candidates, leftOut };
}
