import { Intake } from '../../activities/ledger/intake';

let clock;
beforeEach(() => (clock = jest.spyOn(performance, 'now').mockReturnValue(0)));
afterEach(() => clock.mockRestore());

const take = (intake, requests, senders) =>
  Promise.all(
    Array.from({ length: requests }, (_, index) =>
      intake.during(`BANK${index % senders}`, Promise.resolve()),
    ),
  );

test.each([
  [12, 12, false],
  [100, 2, false],
  [13, 3, true],
])(
  'with %i requests of %i banks under way, that wake-ups hold back is %s',
  async (requests, senders, holdsBack) => {
    const intake = new Intake();
    await take(intake, requests, senders);
    expect(intake.holdsBack).toBe(holdsBack);
    clock.mockReturnValue(100);
    expect(intake.holdsBack).toBe(false);
  },
);

test('a burst that goes on holds back for its first ten seconds only', async () => {
  const intake = new Intake();
  const heldAt = [];
  for (let now = 0; now < 30_000; now += 50) {
    clock.mockReturnValue(now);
    await take(intake, 13, 3);
    if (intake.holdsBack) heldAt.push(now);
  }
  expect([heldAt.length, heldAt.at(-1)]).toEqual([200, 9950]);
});
