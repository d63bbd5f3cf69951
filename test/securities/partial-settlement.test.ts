import { Decimal } from '../../domain/money';
import { judgePart } from '../../domain/securities/partial-settlement';

const part = ([quantity, previously, settledOn = '2023-01-02']) => ({
  quantity: new Decimal(quantity),
  previously: previously === null ? null : new Decimal(previously),
  settledOn,
});

test.each([
  ['a first part', [400, 0], [], 'new'],
  ['the second half', [500, 500], [[500, 0]], 'new'],
  ['the first part after the last', [400, 0], [[600, 400]], 'new'],
  ['a part that is sent again', [400, 0], [[400, 0]], 'repeated'],
  ['a part that overlaps another', [400, 300], [[400, 0]], 'does-not-fit'],
  ['a part that ends beyond the whole', [400, 700], [], 'does-not-fit'],
  ['the whole after a part', [1000, null], [[400, null]], 'does-not-fit'],
  ['nothing', [0, 0], [], 'does-not-fit'],
  ['an equal part that names no place', [400, null], [[400, null]], 'doubtful'],
  ['such a part on another date', [400, null, '2023-01-03'], [[400, null]], 'new'],
])('of 1,000, %s', (_, given, booked, verdict) => {
  expect(judgePart(part(given), new Decimal(1000), booked.map(part))).toBe(verdict);
});
