import { grantOf } from '../../domain/access/roles';
import { type Actor, isInScope } from '../../domain/access/scope';
import { indexBy } from '../../domain/collections';
import type { Account, Party, Pool } from '../../entities';
import { NO_GROUP, PARTIES } from '../../messages/reference-data/parties';
import { type Fault, type Problem, problemsIn, refuseIfAny } from '../../messages/tables/problems';
import { readTable, type Table, type ValuesOf } from '../../messages/tables/table';
import { setBlocks } from '../access/blocks';
import type { Transaction } from '../ledger/transaction';
import { feedOf, type FeedReader } from './loader';

type Row = ValuesOf<typeof PARTIES.columns>;
type NewParty = Omit<
  Party,
  'demobilisationThreshold' | 'holdsConcentrations' | 'profile' | 'closedOn' | 'successor'
>;
type NewPool = Pick<
  Pool,
  'id' | 'counterparty' | 'ncb' | 'usage' | 'feedsCreditLine' | 'isLineClosed' | 'orderSequence'
>;
type NewAccount = Omit<Account, 'closedOn'>;

/** The stored parties, pools and accounts with a file's rows laid over them. Each `add` returns what is wrong. */
class Directory {
  readonly changed = {
    parties: new Map<string, NewParty>(),
    blocks: new Map<string, Party['blockedAreas']>(),
    pools: [] as NewPool[],
    accounts: [] as NewAccount[],
  };
  private readonly withCreditLine: Set<string>;
  private readonly lastOrders = new Map<string, number>();

  constructor(
    private readonly actor: Actor,
    private readonly parties: Map<string, NewParty>,
    private readonly pools: Map<string, NewPool>,
    private readonly accounts: Map<string, Account>,
  ) {
    for (const { counterparty, orderSequence } of pools.values())
      this.lastOrders.set(counterparty, Math.max(orderSequence, this.lastOrders.get(counterparty) ?? 0));
    this.withCreditLine = new Set(
      [...pools.values()].filter((pool) => pool.feedsCreditLine).map((pool) => pool.counterparty),
    );
  }

  /** A row is about its account, or else its pool, or else its party. */
  checkIsNew({ bic, pool, account }: Row): Fault | undefined {
    const [column, known, id] =
      account !== null
        ? ['account', this.accounts, account]
        : pool !== null
          ? ['pool', this.pools, pool]
          : ['bic', this.parties, bic];
    return known.has(id) ? [column, `${id} exists already`] : undefined;
  }

  /** An empty cell leaves the stored value as it is. */
  addParty(row: Row): Fault | undefined {
    const { bic, name, type } = row;
    const known = this.parties.get(bic);
    const ncb = row.ncb ?? known?.ncb ?? null;
    const isOwn = isInScope(this.actor, { bic, ncb }) && isInScope(this.actor, known ?? { bic, ncb });
    if (!isOwn) return ['bic', `${bic} is not a party that user ${this.actor.user} may manage`];
    if ((type === 'counterparty') !== (ncb !== null))
      return ['ncb', 'a counterparty has an ncb, and no other party has'];
    if (known && (known.type !== type || known.ncb !== ncb))
      return ['type', `${bic} cannot change its type or its NCB`];

    const blockedAreas = row.blockedAreas ?? known?.blockedAreas ?? [];
    if (String(blockedAreas) !== String(known?.blockedAreas ?? [])) {
      if (!grantOf(this.actor.roles, 'counterparties:control'))
        return ['blocked', 'only the NCB blocks and unblocks'];
      this.changed.blocks.set(bic, blockedAreas);
    }

    const party: NewParty = {
      bic,
      name,
      type,
      ncb,
      riadCode: row.riadCode ?? known?.riadCode ?? null,
      groupManager: row.groupManager === NO_GROUP ? null : (row.groupManager ?? known?.groupManager ?? null),
      blockedAreas,
    };
    if (type === 'counterparty' && party.riadCode === null)
      return ['riad_code', 'a counterparty needs a riad_code'];
    this.parties.set(bic, party);
    this.changed.parties.set(bic, party);
    return undefined;
  }

  /** Run once every party is in, because a row may name one that a later row adds. */
  checkReferences({ bic, ncb, groupManager, riadCode }: Row): Fault | undefined {
    if (ncb !== null && this.parties.get(ncb)?.type !== 'ncb') return ['ncb', `${ncb} is not an NCB`];
    if (
      groupManager !== null &&
      groupManager !== NO_GROUP &&
      this.parties.get(groupManager)?.type !== 'counterparty'
    ) {
      return ['group_manager', `group manager ${groupManager} is not a counterparty`];
    }
    const isTaken =
      riadCode !== null &&
      [...this.parties.values()].some((other) => other.riadCode === riadCode && other.bic !== bic);
    return isTaken ? ['riad_code', `RIAD code ${riadCode} belongs to another party`] : undefined;
  }

  addPool({ bic, pool: id, usage: given }: Row): Fault | undefined {
    if (id === null) return undefined;
    const ncb = this.parties.get(bic)?.ncb;
    if (!ncb) return ['pool', 'only a counterparty has pools'];
    const known = this.pools.get(id);
    if (known && known.counterparty !== bic) return ['pool', `pool id ${id} is taken`];
    if (known)
      return given !== null && given !== known.usage
        ? ['pool_usage', `pool ${id} cannot change its usage`]
        : undefined;

    const usage = given ?? 'monetary-policy';
    const feedsCreditLine = usage === 'monetary-policy' && !this.withCreditLine.has(bic);
    if (feedsCreditLine) this.withCreditLine.add(bic);
    const isLineClosed = this.parties.get(bic)?.blockedAreas.includes('credit') ?? false;
    // CLM numbers a counterparty's orders through, whichever pool they come from.
    const orderSequence = feedsCreditLine ? (this.lastOrders.get(bic) ?? 0) : 0;
    const pool = { id, counterparty: bic, ncb, usage, feedsCreditLine, isLineClosed, orderSequence };
    this.pools.set(id, pool);
    this.changed.pools.push(pool);
    return undefined;
  }

  addAccount({ pool, account: id, accountType, active }: Row): Fault | undefined {
    if (id === null) return undefined;
    if (pool === null) return ['pool', `account ${id} needs a pool`];
    const known = this.accounts.get(id);
    const type = accountType ?? known?.type ?? 'securities';
    if (known && (known.pool !== pool || known.type !== type))
      return ['account', `account id ${id} is taken by another pool or type`];
    this.changed.accounts.push({ id, pool, type, active: active ?? known?.active ?? true });
    return undefined;
  }
}

/** A party has a row for each of its accounts, and those rows must not disagree about the party. */
function contradictions({ rows }: Table<Row>): Problem[] {
  const said = new Map<string, { row: number; value: string }>();
  return rows.flatMap(({ row, values }) =>
    (['name', 'riadCode', 'groupManager', 'blockedAreas'] as const).flatMap((field) => {
      if (values[field] === null) return [];
      const [key, value] = [`${values.bic} ${field}`, String(values[field])];
      const earlier = said.get(key) ?? { row, value };
      said.set(key, earlier);
      return earlier.value === value
        ? []
        : [{ row, column: PARTIES.columns[field].names[0], cause: `contradicts row ${earlier.row}` }];
    }),
  );
}

async function storeParties(
  tx: Transaction,
  actor: Actor,
  { rows }: Table<Row>,
  onlyNew = false,
): Promise<void> {
  const { db } = tx;
  const stored = {
    parties: indexBy(await db.parties.find(), ({ bic }) => bic),
    pools: indexBy(await db.pools.find(), ({ id }) => id),
    accounts: indexBy(await db.accounts.find(), ({ id }) => id),
  };
  const directory = new Directory(actor, new Map(stored.parties), new Map(stored.pools), stored.accounts);
  const checkIsOpen = (row: Row): Fault | undefined => {
    const named = [
      ['bic', stored.parties],
      ['ncb', stored.parties],
      ['pool', stored.pools],
      ['account', stored.accounts],
    ] as const;
    const [column] = named.find(([name, known]) => known.get(row[name] ?? '')?.closedOn) ?? [];
    return column && [column, `${row[column] ?? ''} is closed. Leave its rows out, or open it again first`];
  };
  const problemsOf = (apply: (values: Row) => Fault | undefined): Problem[] =>
    rows.flatMap(({ row, values }) => {
      const fault = apply(values);
      return fault ? problemsIn(row, [fault]) : [];
    });
  if (onlyNew) refuseIfAny(problemsOf((row) => directory.checkIsNew(row)));
  refuseIfAny(problemsOf((row) => directory.addParty(row)));
  refuseIfAny(
    problemsOf(
      (row) =>
        directory.checkReferences(row) ??
        directory.addPool(row) ??
        directory.addAccount(row) ??
        checkIsOpen(row),
    ),
  );

  const { parties, blocks, pools, accounts } = directory.changed;
  await db.parties.write([...parties.values()], 'update');
  await db.pools.write(pools);
  await db.accounts.write(accounts, 'update');
  for (const { pool, type } of accounts)
    if (type === 'credit-claims') await db.claimRanges.giveToOwnerOf(pool);
  for (const [bic, areas] of blocks) await setBlocks(tx, bic, areas, 'By a file of parties');
  for (const { values } of rows)
    tx.record({ party: values.bic, action: 'party.set', subject: values.bic, details: values });
}

export const readParties: FeedReader = (file, options) => {
  const table = readTable(file, PARTIES, options);
  refuseIfAny(contradictions(table));
  return feedOf(table, (tx, actor) => storeParties(tx, actor, table, options.onlyNew));
};
