// What a bank does. It likes to take all that it can get.
import { Decimal } from '../../../domain/money';
import { written } from '../cast';
import { isInDollars } from '../interest';
import { millions, move, REASON, type Scene } from './move';

function quantityToTake(scene: Scene): string {
  const held = scene.model.heldOf(scene.pool, scene.isin);
  const part = held.times(scene.pick([1, 1, 0.5, 0.1])).floor();
  return part.gt(0) ? part.toFixed() : millions(scene);
}

/** Often the whole credit line, and sometimes more. */
export function amountToBorrow(scene: Scene): string {
  const { line } = scene.model.accountOf(scene.pool);
  const share = line.times(scene.pick([1, 1, 0.9, 0.5, 0.25, 1.25])).toNearest(1000, Decimal.ROUND_FLOOR);
  return share.gte(500_000) ? share.toFixed() : '2000000';
}

const nothing = Promise.resolve();

export const BANK_MOVES = {
  mobilise: move(5, (scene) =>
    scene.step({
      send: 'mobilise',
      id: scene.name('IN'),
      with: { isin: scene.asset, quantity: millions(scene, [10, 10, 4]) },
    }),
  ),
  demobilise: move(8, (scene) => {
    const date = scene.pick([false, false, false, true]) && { date: written(scene.date(1)) };
    return scene.step({
      send: 'demobilise',
      id: scene.name('OUT'),
      with: { isin: scene.asset, quantity: quantityToTake(scene), ...date },
    });
  }),
  transfer: move(3, (scene) => {
    const fields = {
      isin: scene.asset,
      quantity: quantityToTake(scene),
      otherAccount: '$contingencyAccount',
    };
    return scene.step({ send: 'demobilise', id: scene.name('MOVE'), with: fields });
  }),
  cancel: move(2, ({ model, pool, pick, step }) => {
    const open = model.books.instructions.filter(
      ({ pool: id, reference, status }) =>
        id === pool.id &&
        /^(IN|OUT|MOVE)-/.test(reference) &&
        !['settled', 'rejected', 'cancelled'].includes(status),
    );
    if (open.length === 0) return nothing;
    const { reference, kind } = pick(open);
    return step({
      send: 'cancel',
      with: { reference, direction: kind === 'mobilisation' ? 'receive' : 'deliver' },
    });
  }),
  'marginal lending': move(6, (scene) =>
    scene.step({ send: 'marginal-lending', id: scene.name('ML'), with: { amount: amountToBorrow(scene) } }),
  ),
  'marginal lending for tomorrow': move(3, (scene) =>
    scene.step({
      send: 'marginal-lending',
      id: scene.name('ML'),
      with: { amount: amountToBorrow(scene), date: written(scene.date(1)) },
    }),
  ),
  'contingency lending': move(3, async (scene) => {
    const { step, name, asset } = scene;
    await step({
      send: 'mobilise',
      id: name('TX'),
      with: { isin: asset, quantity: '2000000', account: '$contingencyAccount' },
    });
    await step({ simulator: 'clm', set: { down: true } });
    await step({
      call: 'POST /contingencies',
      as: 'operator',
      body: { reason: REASON },
      remember: { contingency: 'id' },
    });
    await step({
      send: 'contingency-lending',
      id: name('CL'),
      with: { pool: '$contingencyPool', amount: millions(scene, [1, 1, 2]) },
    });
    await step({ call: 'POST /contingencies/$contingency/end', as: 'operator' });
  }),
  'early repayment': move(3, ({ model, pool, pick, step }) => {
    const loans = model.books.loans.filter(
      (loan) => loan.pool === pool.id && loan.status === 'outstanding' && !isInDollars(loan),
    );
    if (loans.length === 0) return nothing;
    return step({
      send: 'early-repayment',
      with: { operation: pick(loans).reference, ...pick([{}, { amount: '500000' }]) },
    });
  }),
  freezing: move(2, ({ step, pick }) =>
    step({ send: 'credit-freezing', with: { amount: pick(['0', '0', '1000000', '4000000']) } }),
  ),
  'maximum line': move(2, ({ step, pick }) =>
    step({ send: 'maximum-credit-line', with: pick([{ amount: '0' }, { amount: '1000000' }, {}]) }),
  ),
  'use of the line': move(3, ({ step }) => step({ simulator: 'clm', set: { useUpCredit: ['$bank'] } })),
  'cash comes or goes': move(3, ({ step, pick }) =>
    step({ simulator: 'clm', set: { balances: { $bank: pick(['0', '0', '1000000000']) } } }),
  ),
  'auto-collateralisation': move(4, async (scene) => {
    await scene.once({ call: 'POST /collateral-data', as: 'operator' });
    await scene.step({
      simulator: 't2s',
      set: {
        autoCollateral: [{ counterparty: '$bank', isin: scene.asset, quantity: millions(scene, [4, 10]) }],
      },
    });
  }),
  election: move(5, (scene) => {
    const offers = scene.model.books.events.filter(
      ({ participation, status }) => participation === 'VOLU' && status === 'announced',
    );
    if (offers.length === 0) return nothing;
    const { id: event, isin } = scene.pick(offers);
    return scene.step({ send: 'elect', with: { event, quantity: quantityToTake({ ...scene, isin }) } });
  }),
  triparty: move(5, async (scene) => {
    const { model, pool, once, step, pick } = scene;
    if (model.defaults.has(pool.bic)) return;
    await once({ call: 'POST /collateral-data', as: 'operator' });
    await once({ call: 'PUT /pools/$pool/triparty-agents', as: 'ncb', body: { agents: ['TPAALUL0XXX'] } });
    const isOpen = model.books.deals.some(
      ({ counterparty, amount }) => counterparty === pool.bic && amount !== '0',
    );
    const amount = isOpen ? pick(['0', '0', '1000000', '8000000']) : '5000000';
    await step({
      simulator: 'tpa',
      set: { transactions: [{ id: `DEAL-${pool.bank}`, counterparty: '$bank', amount }] },
    });
  }),
};
