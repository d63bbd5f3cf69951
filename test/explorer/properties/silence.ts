// Whatever is overdue has a task, and once everybody is back up, nothing is left waiting.
import type { ClientBase } from 'pg';
import type { Books } from '../books';
import { type Line, STRAY_DEAL } from '../cast';
import type { Model } from '../model';
import { isUnread } from '../post';
import { Breach } from './breach';

/** No answer may take longer. */
const PATIENCE_MS = 60 * 60_000;

const listed = (path: string, total: unknown): Line => ({
  call: `GET ${path}`,
  as: 'operator',
  answer: { total },
});

/** No story sends the market's files every day, or gives a stray deal its agreement, so their tasks are right to stay. */
const isAboutStory = ({ text }: Books['tasks'][number]): boolean =>
  !text.startsWith('The daily file') && !text.includes(STRAY_DEAL);

/** Returns how many things are overdue. */
export function checkSilence(model: Model): number {
  const { books } = model;
  const tasks = books.tasks.filter(({ kind }) => kind === 'overdue');
  const overdue = model.orders
    .filter((order) => isUnread(books, order) && order.sentAt.getTime() + PATIENCE_MS < Date.parse(books.now))
    .filter(({ kind, to }) => kind !== 'end-of-day' || to === 'clm' || books.holdings.length > 0);
  for (const order of overdue) {
    const owner = model.ownerOf(order);
    const isStatement = order.kind === 'end-of-day';
    if (
      tasks
        .filter(isAboutStory)
        .some(({ party }) =>
          isStatement ? !model.pools.some(({ bic }) => bic === party) : party === owner?.bic,
        )
    )
      continue;
    const what = isStatement
      ? 'sent no statement'
      : `not answered a ${order.type} for ${owner?.bank ?? order.owner}`;
    const expectation = listed('/alerts?status=open&search=overdue', { atLeast: String(tasks.length + 1) });
    throw new Breach('silence', `${order.to} has ${what} in an hour, and there is no task`, expectation);
  }

  const unpaid = books.loans.filter(({ status, end }) => status === 'outstanding' && end < books.today);
  for (const { pool: id, reference } of unpaid) {
    const pool = model.pools.find((each) => each.id === id);
    if (books.tasks.some(({ party }) => party === pool?.bic)) continue;
    const expectation = listed('/alerts?status=open', { atLeast: String(books.tasks.length + 1) });
    throw new Breach(
      'silence',
      `${reference} is unpaid a day after its maturity, and there is no task`,
      expectation,
    );
  }
  return overdue.length + unpaid.length;
}

/** Each with the list that shows it. A pool's id is replaced by its variable. */
const WAITING = `
  SELECT 'Instruction ' || reference AS what, pool, status, '/instructions' AS path FROM instruction WHERE status NOT IN ('settled', 'rejected', 'cancelled')
  UNION ALL SELECT 'A payment for ' || purpose, pool, status, '/pools/POOL/payments' FROM payment WHERE status NOT IN ('settled', 'rejected', 'failed')
  UNION ALL SELECT 'A debt for ' || kind, pool, status, '/pools/POOL/debts' FROM debt WHERE outstanding <> 0 AND status <> 'held'
  UNION ALL SELECT 'Operation ' || reference, pool, status, '/pools/POOL/operations' FROM operation
    WHERE status = 'allotted' OR status = 'outstanding' AND maturity_date <= $1
  UNION ALL SELECT 'A decrease', pool, status, '/pools/POOL/triparty-decreases' FROM triparty_decrease WHERE status NOT IN ('settled', 'rejected', 'cancelled')`;

/** News of something that is over stays until it is acknowledged. These tell of something that still goes on. */
const STANDING_TASKS = [
  'overdue',
  'step-failed',
  'payment-unmatched',
  'payment-awaits-cover',
  'reconciliation-break',
  'repayment-unconfirmed',
  'realisation-open',
];

export async function findWaiting(model: Model, database: ClientBase): Promise<Breach | undefined> {
  const { tasks, today } = model.books;
  const { rows } = await database.query<Record<'what' | 'pool' | 'status' | 'path', string>>(WAITING, [
    today,
  ]);
  for (const { what, pool: id, status, path } of rows) {
    const pool = model.pools.find((each) => each.id === id);
    const alike = model.books.loans.filter(
      (loan) => path.endsWith('operations') && loan.pool === id && loan.status === status,
    );
    const total = { atMost: String(Math.max(0, alike.length - 1)) };
    const expectation = listed(
      `${path.replace('POOL', pool?.isMain ? '$pool' : '$contingencyPool')}?status=${status}`,
      total,
    );
    return new Breach('waiting', `${what} is still ${status} at the end`, {
      ...(pool && { for: pool.bank }),
      ...expectation,
    });
  }
  const task = tasks
    .filter(isAboutStory)
    .find(({ kind, needsDecision }) => needsDecision || STANDING_TASKS.includes(kind));
  if (!task) return undefined;
  const others = tasks.filter(({ kind }) => kind === task.kind).length - 1;
  const expectation = listed(`/alerts?status=open&search=${task.kind}`, { atMost: String(others) });
  return new Breach('waiting', `A task is still open at the end: ${task.text}`, expectation);
}
