import { required } from '../../domain/collections';
import { BLOCKING_STATUSES, OPEN_JOB_STATUSES, type Movement } from '../../domain/corporate-actions/event';
import { decimalsOf } from '../../domain/currencies';
import { Decimal, formatEuro, sum, withSeparators, ZERO } from '../../domain/money';
import { split } from '../../domain/split';
import { Alert, EventJob, EventPart, ExternalAccount, type CorporateEvent } from '../../entities';
import { writeRows } from '../../entities/bulk';
import type { Transaction } from '../transaction';

type Share = Pick<EventPart, 'account' | 'pool' | 'balance'>;

/** Who has how much in an option: what they have elected for it and, if it is the default, all that they have not elected. */
const SHARES = `
  SELECT account, pool, sum(quantity) AS balance FROM (
    SELECT account, pool, quantity FROM entitlement WHERE event = $1 AND external_account = $2 AND $4
    UNION ALL SELECT account, pool, quantity * ((option = $3)::integer - $4::boolean::integer)
    FROM election WHERE event = $1 AND external_account = $2 AND status = ANY($5)
  ) AS share GROUP BY 1, 2 HAVING sum(quantity) > 0 ORDER BY account`;

const isDefaultOption = ({ participation, options }: CorporateEvent, { option }: Movement): boolean =>
  participation === 'MAND' || options.some(({ number, isDefault }) => number === option.number && isDefault);

async function sharesOf(
  { manager }: Transaction,
  event: CorporateEvent,
  movement: Movement,
): Promise<Share[]> {
  const parameters = [
    event.id,
    movement.account,
    movement.option.number,
    isDefaultOption(event, movement),
    [...BLOCKING_STATUSES, 'executed'],
  ];
  const rows = await manager.query<Record<keyof Share, string>[]>(SHARES, parameters);
  return rows.map((row) => ({ ...row, balance: new Decimal(row.balance) }));
}

/** Takes CLM's booking for a movement: one of the right amount if there is one, or else the earliest of its sign. */
async function takeCash(
  { manager }: Transaction,
  { reference }: CorporateEvent,
  job: string,
  { account, cash }: Movement,
): Promise<Decimal | null> {
  const [taken] = await manager.query<{ amount: string }[]>(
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
  if (kind === 'payout' && !held.eq(balance))
    yield `The CSD pays on ${withSeparators(balance)}, and the holders are entitled on ${withSeparators(held.toFixed())}`;
  if (arrived && !arrived.eq(cash))
    yield `The CSD confirms ${withSeparators(formatEuro(new Decimal(cash)))}, and CLM has booked ${withSeparators(formatEuro(arrived))}`;
}

/** The NCB's word, which it is asked for once. It has no deadline, since the cash is there. */
async function verdictOfNcb(
  tx: Transaction,
  event: CorporateEvent,
  job: EventJob,
  mismatches: string[],
): Promise<Alert['status']> {
  if (job.status === 'mismatch')
    return (await tx.manager.findOneByOrFail(Alert, { subject: job.id, kind: 'payment-mismatch' })).status;
  const { id, ncb } = await tx.manager.findOneByOrFail(ExternalAccount, {
    id: required(job.movement, 'The movement').account,
  });
  const text = `${event.type} ${event.reference} on ${id}. ${mismatches.join('. ')}. Approving shares out what has arrived.`;
  tx.alert({ counterparty: ncb, kind: 'payment-mismatch', subject: job.id, text, process: event.process() });
  job.status = 'mismatch';
  return 'open';
}

type Amounts = Pick<EventPart, 'cash' | 'kept' | 'given' | 'received' | 'payment'>;

/** A reversal has the parts of its original, with the other sign. Only cash that differs is shared out afresh. */
function partsOf(
  { arrived }: EventJob,
  movement: Movement,
  shares: Share[],
  original: EventPart[] | undefined,
): (Share & Amounts)[] {
  const weights = shares.map(({ balance }) => balance);
  const total = arrived ?? new Decimal(movement.cash);
  const isExact =
    original &&
    sum(original.map((part) => part.cash))
      .negated()
      .eq(total);
  const cash = isExact
    ? original.map((part) => part.cash.negated())
    : split(total, weights, decimalsOf(movement.currency));
  const quantities = (field: 'given' | 'received'): Decimal[] =>
    original?.map((part) => part[field].negated()) ?? split(new Decimal(movement[field]), weights, 2);
  const [given, received] = [quantities('given'), quantities('received')];
  return shares.map(({ account, pool, balance }, index) => ({
    account,
    pool,
    balance,
    cash: cash[index] ?? ZERO,
    kept: original?.[index]?.kept.negated() ?? ZERO,
    payment: original?.[index]?.payment ?? null,
    given: given[index] ?? ZERO,
    received: received[index] ?? ZERO,
  }));
}

/** Makes a movement `running`, with a part for each holder, once all that it needs has come and agrees. */
export async function shareOut(tx: Transaction, event: CorporateEvent, job: EventJob): Promise<void> {
  const { manager } = tx;
  const movement = required(job.movement, 'The movement');
  const reversed =
    job.reverses === null ? undefined : await manager.findOneByOrFail(EventJob, { id: job.reverses });
  if (OPEN_JOB_STATUSES.some((status) => status === reversed?.status)) return;
  if (event.status === 'announced' && event.recordDate !== null && isDefaultOption(event, movement)) return;
  if (job.kind !== 'advice' && movement.currency === 'EUR' && Number(movement.cash) !== 0) {
    job.arrived ??= await takeCash(tx, event, job.id, movement);
    if (!job.arrived) return;
  }

  const original =
    reversed && (await manager.find(EventPart, { where: { job: reversed.id }, order: { account: 'ASC' } }));
  const shares = original ?? (await sharesOf(tx, event, movement));
  const mismatches = [...mismatchesOf(job, movement, shares)];
  const verdict =
    mismatches.length > 0 || job.status === 'mismatch'
      ? await verdictOfNcb(tx, event, job, mismatches)
      : 'approved';
  if (verdict === 'open') return;
  job.status = verdict === 'approved' && shares.length > 0 ? 'running' : 'rejected';
  if (job.status === 'rejected') {
    // A corrected confirmation can take the cash.
    await manager.query('UPDATE event_cash SET job = NULL WHERE job = $1', [job.id]);
    return;
  }
  const common = { job: job.id, event: event.id, kind: job.kind, currency: movement.currency, done: false };
  await writeRows(
    manager,
    EventPart,
    partsOf(job, movement, shares, original).map((part) => ({ ...part, ...common })),
  );
}
