// What the NCB does.
import { Decimal } from '../../../domain/money';
import { isDown } from '../books';
import { DOLLARS_A_EURO, type Line, written } from '../cast';
import { isInDollars } from '../interest';
import { amountToBorrow } from './bank';
import { millions, move, REASON, type Scene } from './move';

const AREAS = ['mobilisation', 'demobilisation', 'credit', 'corporate-actions'];

function allot(
  scene: Scene,
  type: string,
  amount: string,
  terms: Line & { rate: string },
  start = scene.pick([0, 0, 0, 1]),
): Promise<boolean> {
  const operation = scene.name('OP');
  const [settlement, maturity] = [start, start + scene.pick([1, 1, 7])].map((days) =>
    written(scene.date(days)),
  );
  const row = {
    operation,
    type,
    counterparty: '$bank',
    amount,
    ...terms,
    settlement_date: settlement,
    maturity_date: maturity,
  };
  return scene.step(
    { feed: 'allotments', rows: [row] },
    () => terms.rate && scene.model.interest.fixedRates.set(operation, terms.rate),
  );
}

export function block({ model, pool, step }: Scene, areas: string[]): Promise<boolean> {
  return step({ call: 'PUT /parties/$bank/blocks', as: 'ncb', body: { areas, reason: REASON } }, () =>
    areas.includes('credit') ? model.blocked.add(pool.bic) : model.blocked.delete(pool.bic),
  );
}

/** Has the steps remember an open debt of the pool. */
async function findDebt({ model, pool, step, pick }: Scene): Promise<boolean> {
  if (!model.books.poolsWithDebts.includes(pool.id)) return false;
  const path = `GET /pools/$pool/debts?status=open&sort=${pick(['arrival', '-arrival'])}`;
  return step({
    call: path,
    as: 'ncb',
    remember: { debt: 'items.0.id', owed: 'items.0.outstanding', about: 'items.0.reference' },
  });
}

/** Either way the bank is rid of the amount that the officer has seen. */
export async function settleDebt(scene: Scene): Promise<boolean> {
  const { model, pool, variables, step, pick } = scene;
  const body = { outcome: pick(['written-off', 'paid-elsewhere']), reason: REASON };
  return (
    (await findDebt(scene)) &&
    step({ call: 'POST /pools/$pool/debts/$debt/settlement', as: 'ncb', body }, () => {
      model.record({ kind: 'due', pool: pool.id, amount: new Decimal(variables.owed ?? 0) });
      model.decided.add(variables.about ?? '');
    })
  );
}

export async function bookProceeds(scene: Scene): Promise<void> {
  const { model, pool, step } = scene;
  if (model.defaults.get(pool.bic) !== 'open') return;
  const amount = millions(scene, [1, 5, 12]);
  await step(
    {
      call: 'POST /pools/$pool/realisation/proceeds',
      as: 'ncb',
      body: { amount, reason: REASON, confirmed: true },
    },
    () => {
      model.record({ kind: 'due', pool: pool.id, amount: new Decimal(amount) });
      model.defaults.set(pool.bic, 'booked');
    },
  );
}

/** The oldest that waits for a decision, if it is about the bank or the NCB's own accounts. */
export async function decideTask({ model, pool, step, pick }: Scene): Promise<boolean> {
  const isOthers = (party: string): boolean =>
    party !== pool.bic && model.pools.some(({ bic }) => bic === party);
  const task = model.books.tasks.find(({ needsDecision, party }) => needsDecision && !isOthers(party));
  if (!task) return false;
  return step({
    decide: task.kind === 'payment-mismatch' ? 'approved' : pick(['approved', 'rejected']),
    task: task.kind,
  });
}

export const NCB_MOVES = {
  allotment: move(5, (scene) =>
    allot(scene, 'MRO', amountToBorrow(scene), { rate: scene.pick(['3.6', '']) }),
  ),
  rollover: move(3, async (scene) => {
    const { model, pool, date } = scene;
    const maturing = model.books.loans.find(
      (loan) => loan.pool === pool.id && loan.end === date(1) && !isInDollars(loan),
    );
    if (maturing) await allot(scene, 'LTRO', maturing.allotted, { rate: '' }, 1);
  }),
  'dollar credit': move(3, (scene) =>
    allot(scene, 'foreign-currency', amountToBorrow(scene), {
      rate: '3.6',
      currency: 'USD',
      exchange_rate: DOLLARS_A_EURO,
    }),
  ),
  deposit: move(1, (scene) => allot(scene, 'fixed-term-deposit', millions(scene), { rate: '1.8' })),
  block: move(3, async (scene) => {
    if (scene.model.defaults.has(scene.pool.bic)) return;
    const isBlocked = scene.model.blocked.has(scene.pool.bic);
    await block(
      scene,
      isBlocked ? [] : scene.pick([AREAS, ['credit'], ['credit'], ['demobilisation'], ['corporate-actions']]),
    );
  }),
  default: move(3, async (scene) => {
    const { model, pool, step } = scene;
    if (model.defaults.has(pool.bic)) return;
    await block(scene, AREAS);
    const realisation = {
      call: 'POST /pools/$pool/realisation',
      as: 'ncb',
      body: { account: 'NCB-OWN', reason: REASON },
    };
    await step(realisation, () => model.defaults.set(pool.bic, 'open'));
  }),
  'proceeds of a default': move(1, bookProceeds),
  retry: move(
    3,
    async (scene) =>
      (await findDebt(scene)) && scene.step({ call: 'POST /pools/$pool/debts/$debt/retry', as: 'ncb' }),
  ),
  'write-off': move(3, settleDebt),
  closure: move(1, ({ step }) =>
    step({ call: 'PUT /pools/$contingencyPool/closure', as: 'ncb', body: { reason: REASON } }),
  ),
  decision: move(3, decideTask),
  'corrected allotment': move(3, async ({ model, pool, pick, step }) => {
    const allotments = model.books.loans.filter(
      (loan) => loan.pool === pool.id && loan.reference.startsWith('OP-') && !isInDollars(loan),
    );
    if (allotments.length === 0) return;
    const { reference, status } = pick(allotments);
    const change = pick([
      { action: 'set-rate', rate: '7.2' },
      { action: status === 'allotted' ? 'withdraw' : 'reverse' },
    ]);
    const path = `POST /pools/$pool/operations/${reference}/corrections`;
    await step({ call: path, as: 'ncb', body: { ...change, reason: REASON } }, () =>
      model.interest.fixedRates.set(reference, change.rate ?? '0'),
    );
  }),
  'corrected position': move(2, async ({ model, pool, asset, isin, pick, step, date }) => {
    // T2S has to agree, on the same date.
    if (isDown(model.books, 't2s')) return;
    const change = pick(['1000000', '-1000000']);
    const body = { account: '$account', isin: asset, change, reason: REASON };
    const movement = {
      kind: 'movement',
      pool: pool.id,
      isin,
      quantity: new Decimal(change),
      date: date(),
    } as const;
    const correction = { call: 'POST /pools/$pool/position-corrections', as: 'ncb', body };
    if (await step(correction, () => model.record(movement)))
      await step({
        simulator: 't2s',
        set: { differences: [{ account: 'DE-NCB-CSD', isin: asset, quantity: change }] },
      });
  }),
};
