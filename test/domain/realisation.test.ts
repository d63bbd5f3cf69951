import fc from 'fast-check';
import { distribute } from '../../domain/credit/realisation';
import { Decimal, sum } from '../../domain/money';

const claim = (interest, principal) => ({
  interest: new Decimal(interest),
  principal: new Decimal(principal),
});
const CLAIMS = [claim(10, 1000), claim(5, 500)];

test.each([
  [0, { interest: '0', principals: ['0', '0'], surplus: '0', unpaidInterest: '15', rest: '1515' }],
  [12, { interest: '12', principals: ['0', '0'], surplus: '0', unpaidInterest: '3', rest: '1503' }],
  [1115, { interest: '15', principals: ['1000', '100'], surplus: '0', unpaidInterest: '0', rest: '400' }],
  [1600, { interest: '15', principals: ['1000', '500'], surplus: '85', unpaidInterest: '0', rest: '0' }],
])('proceeds of %s repay all interest before any principal', (funds, expected) => {
  expect(JSON.parse(JSON.stringify(distribute(new Decimal(funds), CLAIMS)))).toEqual(expected);
});

test('no cent is lost, and nothing goes back while something is owed, at negative rates too', () => {
  const cents = (min) => fc.integer({ min, max: 1e9 }).map((amount) => new Decimal(amount).div(100));
  const claims = fc.array(fc.record({ interest: cents(-1e4), principal: cents(1e4) }));
  const property = fc.property(cents(0), claims, (funds, given) => {
    const { interest, principals, surplus, rest } = distribute(funds, given);
    const owed = sum(given.map((each) => each.interest.plus(each.principal)));
    expect(sum([interest, ...principals, surplus]).toFixed(2)).toBe(funds.toFixed(2));
    expect(rest.minus(surplus).eq(owed.minus(funds))).toBe(true);
    expect(surplus.isZero() || rest.isZero()).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});
