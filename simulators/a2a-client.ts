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
  ) {}

  async collect(after: number, waitSeconds: number, signal: AbortSignal): Promise<Collected[]> {
    const response = await this.request(`?after=${after}&wait=${waitSeconds}&limit=100`, { signal });
    if (!response.ok) throw new Error(`The ECMS answered ${response.status}: ${await response.text()}`);
    return ((await response.json()) as { messages: Collected[] }).messages;
  }

  /** Returns the faults of a message, or of a file's members, that will never be accepted. Throws where trying again may help. */
  async deliver(xml: string, signal: AbortSignal): Promise<string | undefined> {
    const response = await this.request('', { method: 'POST', body: xml, signal });
    const answer = await response.text();
    if (response.ok) {
      const { messages } = JSON.parse(answer) as { messages: { faults: string[] }[] };
      return messages.flatMap(({ faults }) => faults).join('; ') || undefined;
    }
    if (response.status < 500 && response.headers.get('content-type')?.includes('xml')) return answer;
    throw new Error(`The ECMS answered ${response.status}: ${answer}`);
  }

  private request(query: string, init: RequestInit): Promise<Response> {
    return fetch(`${this.url}/a2a/messages${query}`, {
      ...init,
      headers: { authorization: `Bearer ${this.token}` },
    });
  }
}
