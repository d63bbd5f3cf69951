import { In } from 'typeorm';
import { required } from '../../domain/collections';
import { BLOCKING_STATUSES, isDefaultOption, type Movement } from '../../domain/corporate-actions/event';
import { Decimal, formatEuro, sum, withSeparators } from '../../domain/money';
import type { Alert, CorporateEvent, EventJob } from '../../entities';
import type { Share } from '../../entities/corporate-actions/entitlement-repository';
import type { Transaction } from '../ledger/transaction';
import { differences, isBeingPaid, netPartsOf } from './corrections';
import { shareOfClaim } from './market-claims';
import { reverseParts, type Split, splitBy, taxRatesFor } from './splitting';

const MISMATCH = 'payment-mismatch';

function sharesOf(
  { db }: Transaction,
  event: CorporateEvent,
  { kind }: EventJob,
  movement: Movement,
): Promise<Share[]> {
  // An election for no action lapses with the event, and has still kept its quantity out of the payout.
  const standing = [...BLOCKING_STATUSES, 'executed', ...(kind === 'correction' ? ['lapsed'] : [])];
  const option = { number: movement.option.number, isDefault: isDefaultOption(event, movement) };
  return db.entitlements.sharesIn(event.id, movement.account, option, standing);
}

function* mismatchesOf(
  { kind, arrived }: EventJob,
  { cash, balance }: Movement,
  shares: Share[],
): Iterable<string> {
  const held = sum(shares.map((share) => share.balance));
  if ((kind === 'payout' || kind === 'correction') && !held.eq(balance))
    yield `The CSD pays on ${withSeparators(balance)}, and the holders are entitled on ${withSeparators(held.toFixed())}`;
  if (arrived && !arrived.eq(cash))
    yield `The CSD confirms ${withSeparators(formatEuro(new Decimal(cash)))}, and CLM has booked ${withSeparators(formatEuro(arrived))}`;
}

export const mismatchTaskOf = ({ db }: Transaction, { id }: EventJob): Promise<Alert | null> =>
  db.alerts.findOne({ where: { subject: id, kind: MISMATCH }, order: { id: 'DESC' } });

/** The NCB's word, which it is asked for once. It has no deadline, since the cash is there, and is needless once all agrees. */
async function verdictOfNcb(
  tx: Transaction,
  event: CorporateEvent,
  job: EventJob,
  mismatches: string[],
): Promise<Alert['status']> {
  const asked = job.status === 'mismatch' ? await mismatchTaskOf(tx, job) : null;
  if (asked?.decidedBy)
    tx.decisions.push({ verdict: asked.status, user: asked.decidedBy, reason: asked.note });
  const verdict = asked?.status ?? 'open';
  if (verdict !== 'open' || mismatches.length === 0) {
    if (asked) tx.tasks.resolve(MISMATCH, job.id);
    return verdict === 'open' ? 'approved' : verdict;
  }
  const { account, cash, currency } = required(job.movement, 'The movement');
  const { ncb } = await tx.db.externalAccounts.findOneByOrFail({ id: account });
  const effect =
    job.kind === 'correction'
      ? 'Entitlements have changed since the payment. Approving shares it out afresh'
      : 'Approving shares out what has arrived';
  const decision = {
    ...{ counterparty: ncb, kind: MISMATCH, subject: job.id, process: event.process() },
    text: `${event.type} ${event.reference} on ${account}. ${mismatches.join('. ')}. ${effect}.`,
    amount: currency === 'EUR' ? (job.arrived ?? new Decimal(cash)).abs() : null,
  };
  tx.tasks.raise(decision);
  job.status = 'mismatch';
  return 'open';
}

/** Stores the parts if the figures agree or the NCB approves. Without any, there is nobody to pay. */
async function begin(
  tx: Transaction,
  event: CorporateEvent,
  job: EventJob,
  shares: Share[],
  { parts, doubts }: Split,
): Promise<void> {
  const movement = required(job.movement, 'The movement');
  const verdict = await verdictOfNcb(tx, event, job, [...mismatchesOf(job, movement, shares), ...doubts]);
  if (verdict === 'open') return;
  job.status = verdict === 'approved' && shares.length > 0 ? 'running' : 'rejected';
  if (job.status === 'rejected') {
    // A corrected confirmation can take the cash.
    await tx.db.eventCash.giveBack(job.id);
    return;
  }
  const common = {
    job: job.id,
    event: event.id,
    currency: movement.currency,
    isCorrection: job.kind === 'correction',
    claim: movement.claim ?? null,
    done: false,
  };
  await tx.db.eventParts.write(parts.map((part) => ({ ...part, ...common })));
  tx.count('sharesWorkedOut', parts.length);
}

/** What was paid is shared out by today's entitlements, so a correction's cash adds up to nothing. */
async function shareOutAfresh(
  tx: Transaction,
  event: CorporateEvent,
  job: EventJob,
  payout: string,
): Promise<void> {
  const movement = required(job.movement, 'The movement');
  const [had, shares] = [await netPartsOf(tx, payout), await sharesOf(tx, event, job, movement)];
  const rates = await taxRatesFor(tx, event, movement, shares);
  const { parts: due, doubts } = splitBy(shares, movement, sum(had.map(({ cash }) => cash)), 'payout', rates);
  const parts = differences(had, due);
  const isReversed = await tx.db.eventJobs.existsBy({
    reverses: payout,
    status: In(['running', 'done']),
  });
  if (!isReversed && parts.some(({ balance }) => !balance.isZero()))
    return begin(tx, event, job, shares, { parts, doubts });
  tx.tasks.resolve(MISMATCH, job.id);
  job.status = 'done';
}

const needsCash = ({ kind, corrects }: EventJob, { currency, cash }: Movement): boolean =>
  kind !== 'advice' && corrects === null && currency === 'EUR' && Number(cash) !== 0;

/** What a movement that is not running yet has to wait for, if anything. */
export async function lackOfMovement(
  tx: Transaction,
  event: CorporateEvent,
  job: EventJob,
): Promise<'payout' | 'recordDate' | 'cash' | 'decision' | undefined> {
  const movement = required(job.movement, 'The movement');
  const payout = job.reverses ?? job.corrects;
  if (payout !== null && (await isBeingPaid(tx, payout))) return 'payout';
  if (event.status === 'announced' && event.recordDate !== null && isDefaultOption(event, movement))
    return 'recordDate';
  if (
    needsCash(job, movement) &&
    !job.arrived &&
    !(await tx.db.eventCash.hasAnyFor(event.reference, movement))
  )
    return 'cash';
  return job.status === 'mismatch' && ((await mismatchTaskOf(tx, job))?.status ?? 'open') === 'open'
    ? 'decision'
    : undefined;
}

/** For a movement that lacks nothing, or only a decision. It becomes `running`, with a part for each holder, if all agrees. */
export async function shareOut(tx: Transaction, event: CorporateEvent, job: EventJob): Promise<void> {
  const { kind, reverses, corrects } = job;
  const movement = required(job.movement, 'The movement');
  if (corrects !== null) return shareOutAfresh(tx, event, job, corrects);
  if (needsCash(job, movement)) {
    job.arrived ??= await tx.db.eventCash.takeFor(job.id, event.reference, movement);
    if (!job.arrived) return;
  }
  const total = job.arrived ?? new Decimal(movement.cash);
  if (reverses !== null) {
    const original = (await netPartsOf(tx, reverses)).filter(({ balance, cash, given, received }) =>
      [balance, cash, given, received].some((each) => !each.isZero()),
    );
    return begin(tx, event, job, original, { parts: reverseParts(original, movement, total), doubts: [] });
  }
  if (kind === 'claim') {
    const { share, doubts } = await shareOfClaim(tx, event, job);
    return begin(tx, event, job, [share], {
      parts: splitBy([share], movement, total, 'payout').parts,
      doubts,
    });
  }
  const shares = await sharesOf(tx, event, job, movement);
  const rates = await taxRatesFor(tx, event, movement, shares);
  return begin(
    tx,
    event,
    job,
    shares,
    splitBy(shares, movement, total, kind === 'advice' ? kind : 'payout', rates),
  );
}
