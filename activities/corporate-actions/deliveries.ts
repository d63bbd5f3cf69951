// What becomes of the deliveries of a security that an event takes away.
import { Any, In, IsNull, Not } from 'typeorm';
import { groupBy, indexBy, required } from '../../domain/collections';
import { isUnsent, OPEN_ELECTION_STATUSES } from '../../domain/corporate-actions/event';
import type { IsoDate } from '../../domain/dates';
import { Decimal, sum, ZERO } from '../../domain/money';
import { ELECTION_RULES, reasonFor, refusal, SECURITIES_RULES } from '../../domain/rules';
import { UNSENT_STATUSES } from '../../domain/securities/instruction';
import { CorporateEvent, EventPart, OwedSecurity } from '../../entities';
import type { Ledger } from '../ledger/ledger';
import { InstructionRun } from '../securities/instruction-run';
import { endWhatIsOwed } from '../securities/owed-securities';
import { reduceElection, rejectUnsent, unblock } from './blocking';
import { jobsOfPayout, netPartsOf } from './corrections';

interface Taking {
  isin: string;
  accounts: string[];
  /** What takes them, as the subject of a sentence. */
  because: string;
  /** The event whose own elections stay. */
  except?: string;
}

/** A delivery that still waits would never settle, and nor would an election that the CSD has not been told of. */
export async function freeWhatIsReserved(
  ledger: Ledger,
  { isin, accounts, because, except = '' }: Taking,
): Promise<void> {
  if (accounts.length === 0) return;
  const { tx } = ledger;
  const detail = `${because} has taken the securities`;
  const events = indexBy(await tx.db.corporateEvents.findBy({ isin, id: Not(except) }), ({ id }) => id);
  const elections = await tx.db.elections.findBy({
    event: Any([...events.keys()]),
    account: Any(accounts),
    status: In(OPEN_ELECTION_STATUSES),
  });
  for (const election of elections.filter(({ status }) => isUnsent(status))) {
    const event = required(events.get(election.event), 'The event');
    await rejectUnsent(ledger, event, election, [refusal(ELECTION_RULES.held, detail)]);
    tx.wake(event.process(), 'electionChanged');
  }

  const where = {
    isin,
    account: Any(accounts),
    kind: Not('mobilisation' as const),
    status: In(UNSENT_STATUSES),
  };
  const why = reasonFor(refusal(SECURITIES_RULES.held, detail));
  for (const instruction of await tx.db.instructions.findBy(where)) {
    await new InstructionRun(ledger, instruction).abandon('rejected', [why]);
    await tx.db.instructions.write([instruction], 'update');
    tx.wake(instruction.process(), 'securitiesTakenByEvent');
  }
}

/**
 * The CSD will still carry out an election that it has, for what is left. So one loses only what its account lacks, the
 * latest first, and the rest of it does not come back into the pool.
 */
export async function cutElections(
  ledger: Ledger,
  { id }: CorporateEvent,
  held: { isin: string; externalAccount: string },
  lacking: Map<string, Decimal>,
): Promise<void> {
  if (lacking.size === 0) return;
  const { tx } = ledger;
  const events = indexBy(
    await tx.db.corporateEvents.findBy({ isin: held.isin, id: Not(id) }),
    (event) => event.id,
  );
  const where = {
    event: Any([...events.keys()]),
    account: Any([...lacking.keys()]),
    externalAccount: held.externalAccount,
    status: In(OPEN_ELECTION_STATUSES),
  };
  const left = new Map([...lacking].map(([account, lack]) => [account, lack.abs()]));
  for (const election of await tx.db.elections.find({ where, order: { id: 'DESC' } })) {
    const lack = required(left.get(election.account), 'What an account lacks');
    const quantity = Decimal.min(lack, election.quantity);
    if (quantity.isZero()) continue;
    left.set(election.account, lack.minus(quantity));
    tx.wake(required(events.get(election.event), 'The event').process(), 'electionChanged');
    if (quantity.eq(election.quantity)) await unblock(ledger, held, [election], 'lapsed');
    else await reduceElection(ledger, held, election, quantity);
  }
}

function totalsBy(key: 'delivery' | 'account', owed: OwedSecurity[]): Map<string, Decimal> {
  const groups = [...groupBy(owed, (each) => each[key])];
  return new Map(groups.map(([value, own]) => [value, sum(own.map(({ quantity }) => quantity))]));
}

/** Only T2S can end a delivery that it has, so what the account lacks is noted on those, the latest first. Returns how much is noted. */
export async function noteOnDeliveries(
  { tx }: Ledger,
  { job, pool, account }: EventPart,
  held: { isin: string; externalAccount: string },
  notedOn: IsoDate,
  lack: Decimal,
): Promise<Decimal> {
  const deliveries = await tx.db.instructions.find({
    where: { ...held, account, kind: 'demobilisation', status: 'instructed' },
    order: { arrival: 'DESC' },
  });
  const open = { delivery: Any(deliveries.map(({ id }) => id)), endedOn: IsNull() };
  const earlier = totalsBy('delivery', await tx.db.owedSecurities.findBy(open));
  let noted = ZERO;
  for (const instruction of deliveries) {
    const { id: delivery, counterparty: party } = instruction;
    const left = instruction.openQuantity().minus(earlier.get(delivery) ?? ZERO);
    const quantity = Decimal.min(left, lack.minus(noted));
    if (!quantity.gt(0)) continue;
    tx.write(OwedSecurity, [{ ...held, delivery, job, pool, account, quantity, notedOn }]);
    tx.record({ party, action: 'instruction.overtaken', subject: delivery, details: { job, quantity } });
    noted = noted.plus(quantity);
  }
  return noted;
}

/**
 * A reversal or a correction starts from what was really taken, which a delivery can change until its pool is locked.
 * Brings their parts up to that, and returns by account what was still owed and no longer is.
 */
export async function forgiveWhatIsOwed(
  { tx }: Ledger,
  payout: string,
  parts: EventPart[],
  effectiveDate: IsoDate,
): Promise<Map<string, Decimal>> {
  const accounts = parts.map(({ account }) => account);
  const earlier = indexBy(await netPartsOf(tx, payout, accounts), ({ account }) => account);
  for (const part of parts)
    part.given = (part.isCorrection ? part.given : ZERO).minus(earlier.get(part.account)?.given ?? ZERO);
  const where = { job: Any(await jobsOfPayout(tx, payout)), account: Any(accounts) };
  return totalsBy('account', await endWhatIsOwed(tx, where, effectiveDate));
}
