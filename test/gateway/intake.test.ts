import { Intake } from '../../activities/gateway/intake';

test.each([
  [12, false],
  [13, true],
])('with %i messages under way, that wake-ups hold back is %s', async (count, holdsBack) => {
  const intake = new Intake();
  const clock = jest.spyOn(performance, 'now').mockReturnValue(0);
  await Promise.all(Array.from({ length: count }, () => intake.during(Promise.resolve())));
  const lull = intake.lull();
  const isHeld = await Promise.race([
    lull.then(() => false),
    new Promise((resolve) => setImmediate(resolve, true)),
  ]);
  clock.mockRestore();
  await lull;
  expect(isHeld).toBe(holdsBack);
});
