import { In } from 'typeorm';
import { required } from '../../domain/collections';
import { BLOCKING_STATUSES, isDefaultOption, type Movement } from '../../domain/corporate-actions/event';
import { decimalsOf } from '../../domain/currencies';
import { Decimal, formatEuro, sum, withSeparators, ZERO } from '../../domain/money';
import { split } from '../../domain/split';
import { Alert, type CorporateEvent, EventJob, EventPart } from '../../entities';
import type { Transaction } from '../ledger/transaction';
import { differences, isBeingPaid, netPartsOf, type Part } from './corrections';

const MISMATCH = 'payment-mismatch';

type Share = Pick<EventPart, 'account' | 'pool' | 'balance'>;

/** Who has how much in an option: what they have elected for it and, if it is the default, all that they have not elected. */
const SHARES = `
  SELECT account, pool, sum(quantity) AS balance FROM (
    SELECT account, pool, quantity FROM entitlement WHERE event = $1 AND external_account = $2 AND $4
    UNION ALL SELECT account, pool, quantity * ((option = $3)::integer - $4::boolean::integer)
    FROM election WHERE event = $1 AND external_account = $2 AND status = ANY($5)
  ) AS share GROUP BY 1, 2 HAVING sum(quantity) > 0 ORDER BY account`;

async function sharesOf(
  { db }: Transaction,
  event: CorporateEvent,
  { kind }: EventJob,
  movement: Movement,
): Promise<Share[]> {
  // An election for no action lapses with the event, and has still kept its quantity out of the payout.
  const standing = [...BLOCKING_STATUSES, 'executed', ...(kind === 'correction' ? ['lapsed'] : [])];
  const parameters = [
    event.id,
    movement.account,
    movement.option.number,
    isDefaultOption(event, movement),
    standing,
  ];
  const rows = await db.query<Record<keyof Share, string>[]>(SHARES, parameters);
  return rows.map((row) => ({ ...row, balance: new Decimal(row.balance) }));
}

/** Takes CLM's booking for a movement: one of the right amount if there is one, or else the earliest of its sign. */
async function takeCash(
  { db }: Transaction,
  { reference }: CorporateEvent,
  job: string,
  { account, cash }: Movement,
): Promise<Decimal | null> {
  const [taken] = await db.query<{ amount: string }[]>(
    `WITH taken AS (
       UPDATE event_cash SET job = $1 WHERE id = (
         SELECT id FROM event_cash WHERE reference = $2 AND external_account = $3 AND job IS NULL AND sign(amount) = sign($4::numeric)
         ORDER BY amount <> $4, arrival LIMIT 1
       ) RETURNING amount
     ) SELECT * FROM taken`,
    [job, reference, account, cash],
  );
  return taken ? new Decimal(taken.amount) : null;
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

/** The NCB's word, which it is asked for once. It has no deadline, since the cash is there, and is needless once all agrees. */
async function verdictOfNcb(
  tx: Transaction,
  event: CorporateEvent,
  job: EventJob,
  mismatches: string[],
): Promise<Alert['status']> {
  const asked =
    job.status === 'mismatch'
      ? await tx.db.alerts.findOneOrFail({
          where: { subject: job.id, kind: MISMATCH },
          order: { id: 'DESC' },
        })
      : undefined;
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

function splitBy(shares: Share[], movement: Movement, total: Decimal, kind: Part['kind']): Part[] {
  const weights = shares.map(({ balance }) => balance);
  const cash = split(total, weights, decimalsOf(movement.currency));
  const given = split(new Decimal(movement.given), weights, 2);
  const received = split(new Decimal(movement.received), weights, 2);
  return shares.map(({ account, pool, balance }, index) => ({
    ...{ account, pool, balance, kind, kept: ZERO, payment: null },
    ...{ cash: cash[index] ?? ZERO, given: given[index] ?? ZERO, received: received[index] ?? ZERO },
  }));
}

/** A reversal has the parts of its original as corrected, with the other sign. Only cash that differs is shared out afresh. */
function reversalOf(original: Part[], movement: Movement, total: Decimal): Part[] {
  const isExact = sum(original.map(({ cash }) => cash)).eq(total.negated());
  const afresh = isExact ? [] : splitBy(original, movement, total, 'reversal');
  return original.map((part, index) => ({
    ...part,
    kind: 'reversal',
    cash: afresh[index]?.cash ?? part.cash.negated(),
    kept: part.kept.negated(),
    given: part.given.negated(),
    received: part.received.negated(),
  }));
}

/** Stores the parts if the figures agree or the NCB approves. Without any, there is nobody to pay. */
async function begin(
  tx: Transaction,
  event: CorporateEvent,
  job: EventJob,
  shares: Share[],
  parts: Part[],
): Promise<void> {
  const movement = required(job.movement, 'The movement');
  const verdict = await verdictOfNcb(tx, event, job, [...mismatchesOf(job, movement, shares)]);
  if (verdict === 'open') return;
  job.status = verdict === 'approved' && shares.length > 0 ? 'running' : 'rejected';
  if (job.status === 'rejected') {
    // A corrected confirmation can take the cash.
    await tx.db.query('UPDATE event_cash SET job = NULL WHERE job = $1', [job.id]);
    return;
  }
  const common = {
    job: job.id,
    event: event.id,
    currency: movement.currency,
    isCorrection: job.kind === 'correction',
    done: false,
  };
  await tx.db.eventParts.write(parts.map((part) => ({ ...part, ...common })));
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
  const parts = differences(had, splitBy(shares, movement, sum(had.map(({ cash }) => cash)), 'payout'));
  const isReversed = await tx.db.eventJobs.existsBy({
    reverses: payout,
    status: In(['running', 'done']),
  });
  if (!isReversed && parts.some(({ balance }) => !balance.isZero()))
    return begin(tx, event, job, shares, parts);
  tx.tasks.resolve(MISMATCH, job.id);
  job.status = 'done';
}

/** Makes a movement `running`, with a part for each holder, once all that it needs has come and agrees. */
export async function shareOut(tx: Transaction, event: CorporateEvent, job: EventJob): Promise<void> {
  const { kind, reverses, corrects } = job;
  const movement = required(job.movement, 'The movement');
  const payout = reverses ?? corrects;
  if (payout !== null && (await isBeingPaid(tx, payout))) return;
  if (event.status === 'announced' && event.recordDate !== null && isDefaultOption(event, movement)) return;
  if (corrects !== null) return shareOutAfresh(tx, event, job, corrects);
  if (kind !== 'advice' && movement.currency === 'EUR' && Number(movement.cash) !== 0) {
    job.arrived ??= await takeCash(tx, event, job.id, movement);
    if (!job.arrived) return;
  }

  const total = job.arrived ?? new Decimal(movement.cash);
  if (reverses !== null) {
    const original = (await netPartsOf(tx, reverses)).filter(({ balance, cash, given, received }) =>
      [balance, cash, given, received].some((each) => !each.isZero()),
    );
    return begin(tx, event, job, original, reversalOf(original, movement, total));
  }
  const shares = await sharesOf(tx, event, job, movement);
  return begin(tx, event, job, shares, splitBy(shares, movement, total, kind === 'advice' ? kind : 'payout'));
}
