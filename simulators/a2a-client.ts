import { abortingAfter } from '../domain/deadlines';

/** Longer than the ECMS waits for a lock before it says that it is busy. */
const ANSWER_WITHIN_SECONDS = 45;

export interface Collected {
  sequence: number;
  type: string;
  xml: string;
}

/** The ECMS as any outside system reaches it: over HTTP, with a token. */
export class A2aClient {
  constructor(
    private readonly url: string,
    private readonly token: string,
    private readonly answerWithinSeconds = ANSWER_WITHIN_SECONDS,
  ) {}

  async collect(after: number, waitSeconds: number, signal: AbortSignal): Promise<Collected[]> {
    const query = `?after=${after}&wait=${waitSeconds}&limit=100`;
    const { response, answer } = await this.request(query, {}, signal, waitSeconds);
    if (!response.ok) throw new Error(`The ECMS answered ${response.status}: ${answer}`);
    return (JSON.parse(answer) as { messages: Collected[] }).messages;
  }

  /** Returns the faults of a message, or of a file's members, that will never be accepted. Throws where trying again may help. */
  async deliver(xml: string, signal: AbortSignal): Promise<string | undefined> {
    const { response, answer } = await this.request('', { method: 'POST', body: xml }, signal);
    if (response.ok) {
      const { messages } = JSON.parse(answer) as { messages: { faults: string[] }[] };
      return messages.flatMap(({ faults }) => faults).join('; ') || undefined;
    }
    if (response.status < 500 && response.headers.get('content-type')?.includes('xml')) return answer;
    throw new Error(`The ECMS answered ${response.status}: ${answer}`);
  }

  private request(
    query: string,
    init: RequestInit,
    stopping: AbortSignal,
    waitSeconds = 0,
  ): Promise<{ response: Response; answer: string }> {
    return abortingAfter((waitSeconds + this.answerWithinSeconds) * 1000, [stopping], async (signal) => {
      const headers = { authorization: `Bearer ${this.token}` };
      const response = await fetch(`${this.url}/a2a/messages${query}`, { ...init, headers, signal });
      return { response, answer: await response.text() };
    });
  }
}
