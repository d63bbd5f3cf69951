import { createHash } from 'node:crypto';
import { Any } from 'typeorm';
import { ClaimValuer } from '../../domain/claims/valuation';
import { required } from '../../domain/collections';
import type { LinkedEntities } from '../../domain/securities/close-links';
import { HaircutSchedules } from '../../domain/securities/haircuts';
import { Account, HaircutCell, Party } from '../../entities';
import type { Ledger } from '../pools/ledger';
import { loadLinkedEntities } from '../reference-data/markets';

/** All that one counterparty's claims are checked and valued against. */
export interface ClaimContext {
  party: Party;
  ncbCountry: string;
  accounts: Account[];
  valuer: ClaimValuer;
  doubtfulLinks: LinkedEntities | undefined;
  /** Changes when the haircuts or the close links do. */
  basis: string;
}

export async function loadClaimContext({ tx, pools }: Ledger, counterparty: string): Promise<ClaimContext> {
  const { manager, time } = tx;
  const party = await manager.findOneByOrFail(Party, { bic: counterparty });
  const own = pools.filter((pool) => pool.counterparty === counterparty).map(({ id }) => id);
  const links = required((await loadLinkedEntities(manager, [counterparty])).get(counterparty), 'The links');
  const schedules = new HaircutSchedules(
    time.businessDate,
    await manager.findBy(HaircutCell, { schedule: 'credit-claims' }),
  );
  const cells = schedules.cellsOf('credit-claims').map((cell) => JSON.stringify(cell));
  const basis = JSON.stringify([cells, [...links.riadCodes], [...links.names]].map((each) => each.sort()));
  return {
    party,
    ncbCountry: required(party.ncb, 'The NCB').slice(4, 6),
    accounts: await manager.findBy(Account, { pool: Any(own), type: 'credit-claims' }),
    valuer: new ClaimValuer(time.businessDate, schedules, links),
    doubtfulLinks: (await loadLinkedEntities(manager, [counterparty], 'doubtful')).get(counterparty),
    basis: createHash('sha256').update(basis).digest('hex'),
  };
}
