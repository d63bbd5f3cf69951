// What the issuers, the CSD and the market do.
import { required } from '../../../domain/collections';
import { addDays } from '../../../domain/dates';
import { Decimal } from '../../../domain/money';
import { KEY_RATES, type Line, START, written } from '../cast';
import { BANK_MOVES } from './bank';
import { move, REASON, type Scene } from './move';

/** With today as its record date. */
function announce({ step, name, asset, date }: Scene, terms: Line & { type: string }): Promise<boolean> {
  const event = {
    id: name(terms.type),
    isin: asset,
    recordDate: written(date()),
    paymentDate: written(date(1)),
    ...terms,
  };
  return step({ simulator: 'csd', set: { events: [event] } });
}

/** No issuer would take the same securities twice. */
const canBeRedeemed = ({ model, isin }: Scene): boolean =>
  !model.books.events.some((event) => event.isin === isin && event.type !== 'INTR');

export const MARKET_MOVES = {
  coupon: move(4, (scene) =>
    announce(scene, { type: 'INTR', cashPercent: '5', ...scene.pick([{}, { taxPercent: '25' }]) }),
  ),
  'market claim': move(3, async (scene) => {
    await scene.step({ simulator: 't2s', set: { instructions: 'fail' } });
    await scene.step({
      send: scene.pick(['mobilise', 'demobilise']),
      id: scene.name('LATE'),
      with: { isin: scene.asset, quantity: '1000000' },
    });
    await announce(scene, { type: 'INTR', cashPercent: '5' });
  }),
  penalties: move(2, ({ step }) => step({ simulator: 'csd', set: { billPenalties: true } })),
  'partial redemption': move(4, async (scene) => {
    if (!canBeRedeemed(scene)) return;
    const ways = [
      { type: 'PRED', cashPercent: '50', factors: { previous: '1', next: '0.5' } },
      { type: 'PCAL', cashPercent: '50', redeemedPercent: '50' },
    ];
    await announce(scene, scene.pick(ways));
  }),
  tender: move(3, async (scene) => {
    if (!canBeRedeemed(scene)) return;
    await announce(scene, {
      type: 'TEND',
      participation: 'VOLU',
      cashPercent: '100',
      redeemedPercent: '100',
      currency: scene.pick(['EUR', 'USD']),
    });
    await BANK_MOVES.election.play(scene);
  }),
  reversal: move(4, async ({ model, pick, step }) => {
    const paid = model.books.events.filter(({ paidOn }) => paidOn !== null);
    if (paid.length > 0) await step({ simulator: 'csd', set: { reverse: [pick(paid).id] } });
  }),
  invoice: move(2, ({ once, pick }) =>
    once({
      simulator: pick(['csd', 'tpa']),
      set: {
        invoices: [
          { ncb: '$ncb', month: START.slice(0, 7), forHoldings: '300000', forTransactions: '60000' },
        ],
      },
    }),
  ),
  'price file': move(6, ({ model, step, pick, asset, isin, date }) => {
    const price = pick(['100', '100', '95', '85', '60']);
    return step(
      { feed: 'prices', rows: [{ isin: asset, date: written(date()), clean_price: price }] },
      () => {
        required(model.assets.get(isin), isin).price = price;
      },
    );
  }),
  'slip in a price file': move(2, async ({ once, step, asset, date }) => {
    await once({ call: 'PUT /market-data/guards', as: 'operator', body: { mode: 'hold', reason: REASON } });
    await step({ feed: 'prices', rows: [{ isin: asset, date: written(date()), clean_price: '850' }] });
  }),
  'key rates': move(2, ({ model, step, pick, date }) => {
    const [from, shift] = [pick([START, date(), addDays(date(), 1)]), pick(['1', '2', '-1'])];
    const rates = Object.entries(KEY_RATES).map(
      ([name, rate]) => [name, new Decimal(rate).plus(shift).toFixed()] as const,
    );
    const rows = [{ effective_date: written(from), ...Object.fromEntries(rates) }];
    return step({ feed: 'key-rates', rows }, () => model.interest.shifts.set(from, shift));
  }),
};
