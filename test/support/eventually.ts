import { setTimeout as sleep } from 'node:timers/promises';

/** Repeats an assertion until it holds. The limit is for a hang, not a measure of speed. */
export async function eventually(assertion, seconds = 60) {
  const deadline = Date.now() + seconds * 1000;
  for (let pause = 20; ; pause = Math.min(250, pause * 1.3)) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(pause);
    }
  }
}
