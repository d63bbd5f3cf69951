import { setTimeout as sleep } from 'node:timers/promises';
import { type Answer, Client } from '../../scenarios/client';

const PATIENCE_MS = 180_000;
const PAUSE_MS = 200;

/** Tries until it works. The limit is for a system that never comes back. */
export async function patiently<Result>(
  attempt: () => Promise<Result>,
  patience = PATIENCE_MS,
): Promise<Result> {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(PAUSE_MS);
    }
  }
}

/** Does what the docs tell a sender to do: after no answer or a 5xx, it sends the same again, to the next API. */
export class PatientClient extends Client {
  private requests = 0;

  constructor(
    private readonly urls: string[],
    token: string,
    private readonly faults: string[],
  ) {
    super('', token);
  }

  override request(method: string, path: string, body?: object | string | Buffer): Promise<Answer> {
    return patiently(async () => {
      const answer = await new Client(
        this.urls[this.requests++ % this.urls.length] ?? '',
        this.token,
      ).request(method, path, body);
      if (answer.status === 500) this.faults.push(`${method} ${path} was answered with 500`);
      if (answer.status >= 500 || answer.status === 429) throw new Error(answer.text);
      return answer;
    });
  }
}
