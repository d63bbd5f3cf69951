import { Decimal } from '../../domain/money';
import { worthOf } from '../../domain/triparty/deal';

const stocks = (...pairs) =>
  pairs.map(([listedValue, value]) => ({ isin: '', quantity: '', listedValue, value }));

test.each([
  ['without a flow, gains and losses count', stocks(['60', '66'], ['40', '20']), null, '86'],
  ['after a flow, no gain counts', stocks(['100', '120']), '110', '110'],
  ['without known stocks, there is only the word of the agent', [], '110', '110'],
  ['what is added falls like the whole', stocks(['60', '66'], ['40', '20']), '150', '120'],
  ['what stays is what has fallen most', stocks(['60', '60'], ['40', '20']), '30', '15'],
  ['but loses no more than the stocks have', stocks(['60', '60'], ['40', '20']), '70', '50'],
  ['parts of a cent count against the pool', stocks(['3', '2']), '1', '0.66'],
])('%s', (_, listed, afterFlow, worth) => {
  expect(worthOf(listed, afterFlow === null ? null : new Decimal(afterFlow)).toFixed()).toBe(worth);
});
