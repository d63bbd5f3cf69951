import { createHash } from 'node:crypto';
import { ClaimValuer } from '../../domain/claims/valuation';
import { groupBy, required } from '../../domain/collections';
import type { LinkedEntities } from '../../domain/securities/close-links';
import { HaircutSchedules } from '../../domain/securities/haircuts';
import { Account, Party } from '../../entities';
import type { Ledger } from '../ledger/ledger';
import { loadLinkedEntities } from '../reference-data/markets';

/** All that one counterparty's claims are checked and valued against. */
export interface ClaimContext {
  party: Party;
  ncbCountry: string;
  accounts: Account[];
  valuer: ClaimValuer;
  inContingencyPools: boolean;
  doubtfulLinks: LinkedEntities | undefined;
  /** Changes when the haircuts or the close links do. */
  basis: string;
}

const basisOf = (cells: string[], { riadCodes, names }: LinkedEntities): string =>
  createHash('sha256')
    .update(JSON.stringify([cells, [...riadCodes], [...names]].map((each) => each.sort())))
    .digest('hex');

/** For several of the ledger's counterparties, in a fixed number of queries. */
export async function loadClaimContexts(
  { tx, pools }: Ledger,
  counterparties: string[],
): Promise<Map<string, ClaimContext>> {
  const { db, time } = tx;
  const ownerOf = new Map(pools.map(({ id, counterparty }) => [id, counterparty]));
  const [parties, allLinks, doubtful, loaded, accounts, policies] = await Promise.all([
    db.parties.listWhere({ bic: counterparties }),
    loadLinkedEntities(db, counterparties),
    loadLinkedEntities(db, counterparties, 'doubtful'),
    db.haircutCells.listWhere({ schedule: 'credit-claims' }),
    db.accounts.listWhere({ pool: [...ownerOf.keys()], type: 'credit-claims' }),
    db.claimPolicies.listWhere({}),
  ]);
  const admitting = policies
    .filter(({ additionalUpToPercent }) => additionalUpToPercent)
    .map(({ ncb }) => ncb);
  const additionalCells =
    admitting.length === 0 ? [] : await db.additionalHaircuts.listWhere({ ncb: admitting });
  const schedules = new HaircutSchedules(time.businessDate, loaded);
  const cells = schedules.cellsOf('credit-claims').map((cell) => JSON.stringify(cell));
  const accountsOf = groupBy(accounts, ({ pool }) => ownerOf.get(pool));
  return new Map(
    parties.map((party) => {
      const links = required(allLinks.get(party.bic), 'The links');
      const policy = policies.find(({ ncb }) => ncb === party.ncb);
      const upToPercent = policy?.additionalUpToPercent;
      const additional = upToPercent
        ? { upToPercent, cells: additionalCells.filter(({ ncb }) => ncb === party.ncb) }
        : undefined;
      const context = {
        party,
        ncbCountry: required(party.ncb, 'The NCB').slice(4, 6),
        accounts: accountsOf.get(party.bic) ?? [],
        valuer: new ClaimValuer(time.businessDate, schedules, links, additional),
        inContingencyPools: policy?.inContingencyPools ?? false,
        doubtfulLinks: doubtful.get(party.bic),
        basis: basisOf(additional ? [...cells, JSON.stringify(additional)] : cells, links),
      };
      return [party.bic, context];
    }),
  );
}

export async function loadClaimContext(ledger: Ledger, counterparty: string): Promise<ClaimContext> {
  return required(
    (await loadClaimContexts(ledger, [counterparty])).get(counterparty),
    `Counterparty ${counterparty}`,
  );
}
