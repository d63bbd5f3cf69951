import { holdersAfter, oneBehindBoth } from '../../domain/access/holders';

const user = (id) => ({ id, holders: [] });
const handed = (held, receiver, { secret = 'token', byApproval = true } = {}) => ({
  ...held,
  holders: holdersAfter(held, secret, receiver ? [receiver] : [], byApproval),
});
const behindBoth = (a, b) => oneBehindBoth(a, b, (id) => id === 'manager');
const [anna, ben, cleo, manager] = ['anna', 'ben', 'cleo', 'manager'].map(user);

test('a holder counts as the user, whichever of them enters, and through any chain', () => {
  const second = handed(cleo, handed(ben, anna));
  expect([behindBoth(second, anna), behindBoth(anna, second), behindBoth(second, manager)]).toEqual([
    'anna',
    'anna',
    undefined,
  ]);
});

test('holding ends with the secret that was handed over, and with no other', () => {
  const held = handed(ben, anna);
  expect(behindBoth(handed(held, undefined, { secret: 'password' }), anna)).toBe('anna');
  expect(behindBoth(handed(held, undefined), anna)).toBeUndefined();
  expect(behindBoth(handed(held, held, { byApproval: false }), anna)).toBe('anna');
});

test('a third user who holds both spoils the pair, but for a two-eyes manager who has set them up alone', () => {
  const pairOf = (holder, how) => behindBoth(handed(ben, holder, how), handed(cleo, holder, how));
  expect([
    pairOf(anna),
    pairOf(manager),
    pairOf(anna, { byApproval: false }),
    pairOf(manager, { byApproval: false }),
  ]).toEqual(['anna', 'manager', 'anna', undefined]);
});
