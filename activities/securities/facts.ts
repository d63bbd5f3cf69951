import { ZERO } from '../../domain/money';
import type { AccountFacts, InstructionFacts } from '../../domain/securities/checks';
import { closeLinkOf } from '../../domain/securities/close-links';
import type { Instruction, Position, Route } from '../../entities';
import type { Repositories } from '../../entities/repositories';
import { takenByEvents } from '../custody/entitlements';
import type { Ledger } from '../ledger/ledger';
import { loadAssets, loadLinkedEntities } from '../reference-data/markets';
import { receiptOf } from './substitution';

/** Where the securities are kept, and the way there. */
interface Custody {
  route?: Route | undefined;
  position?: Position | undefined;
}

async function accountFacts(
  ledger: Ledger,
  id: string | null,
  pool: string | null,
): Promise<AccountFacts | undefined> {
  if (id === null || pool === null) return undefined;
  const account = await ledger.tx.db.accounts.getWhere({ id });
  // A merger may have moved it while the instruction was being stored.
  return { id, active: account.active && account.pool === pool, usage: ledger.pool(pool).usage };
}

async function findCustody(db: Repositories, instruction: Instruction, issuerCsd: string): Promise<Custody> {
  const { kind, ncb, otherCsd, account, isin, externalAccount } = instruction;
  if (ncb === null || account === null || isin === null) return {};
  const all = kind === 'transfer' ? [] : await db.routes.openFor(ncb, issuerCsd);
  const routes = all.filter((route) => otherCsd === null || route.counterpartyCsd === otherCsd);
  const routeTo = (kept: string): Route | undefined => routes.find((route) => route.externalAccount === kept);
  if (kind === 'mobilisation') {
    return {
      route:
        externalAccount === null ? (routes.length === 1 ? routes[0] : undefined) : routeTo(externalAccount),
    };
  }

  // A delivery leaves from where the securities are: the largest holding that it can reach.
  const positions = await db.positions.largestFirst({
    account,
    isin,
    ...(externalAccount !== null && { externalAccount }),
  });
  // A holding that no route leads to any more, because the routes have changed, may leave by any of them.
  const isStranded = (held: Position): boolean =>
    !all.some((route) => route.externalAccount === held.externalAccount);
  const position = positions.find((held) => isStranded(held) || routeTo(held.externalAccount));
  return { position, route: (position && routeTo(position.externalAccount)) ?? routes[0] };
}

export async function gatherFacts(
  ledger: Ledger,
  instruction: Instruction,
): Promise<InstructionFacts & Custody> {
  const { db, time } = ledger.tx;
  const { counterparty, isin, kind } = instruction;
  const [account, targetAccount, asset, links, party] = await Promise.all([
    accountFacts(ledger, instruction.account, instruction.pool),
    accountFacts(ledger, instruction.otherAccount, instruction.targetPool),
    isin === null ? undefined : loadAssets(db, [isin]).then((assets) => assets.get(isin)),
    kind === 'mobilisation'
      ? loadLinkedEntities(db, [counterparty]).then((all) => all.get(counterparty))
      : undefined,
    db.parties.getWhere({ bic: counterparty }),
  ]);
  const custody = account && asset ? await findCustody(db, instruction, asset.issuerCsd) : {};
  const isNew = instruction.status === 'received' && !instruction.isEnforced();
  // On a second check, the instruction's own reservation still counts as available to it.
  const reserved = instruction.status === 'received' ? ZERO : (instruction.quantity ?? ZERO);

  return {
    ...custody,
    businessDate: time.businessDate,
    receipt: (await receiptOf(db, instruction))?.status,
    // A block stops new instructions. The NCB decides on those that it finds pending.
    blockedAreas: isNew ? party.blockedAreas : [],
    account,
    targetAccount,
    asset,
    closeLink: asset && links ? closeLinkOf(asset, links) : 'none',
    hasRoute: custody.route !== undefined,
    available: custody.position?.available.plus(reserved),
    takenByEvents: custody.position && (await takenByEvents(ledger.tx, custody.position)),
  };
}
