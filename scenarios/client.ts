import { Failure, Refused } from './failure';

export interface Answer {
  status: number;
  text: string;
}

export interface Outbound {
  sequence: number;
  type: string;
  xml: string;
}

/** One user of the ECMS, over HTTP. */
export class Client {
  constructor(
    readonly url: string,
    readonly token: string,
  ) {}

  async request(method: string, path: string, body?: object | string | Buffer): Promise<Answer> {
    const response = await fetch(this.url + path, {
      method,
      body: typeof body === 'object' && !Buffer.isBuffer(body) ? JSON.stringify(body) : body,
      headers: { authorization: `Bearer ${this.token}` },
    }).catch(() => {
      throw new Failure(`The ECMS at ${this.url} does not answer`);
    });
    return { status: response.status, text: await response.text() };
  }

  /** A route below /api/v1 that must succeed. */
  async call<Body>(method: string, path: string, body?: object | string): Promise<Body> {
    return parsed(`${method} ${path}`, await this.request(method, `/api/v1${path}`, body)) as Body;
  }

  async list<Item>(path: string): Promise<Item[]> {
    return (await this.call<{ items: Item[] }>('GET', path)).items;
  }

  /** All that the party has been sent after a number, or in reply to one message. */
  async collect(after: number, inReplyTo?: string): Promise<Outbound[]> {
    const query = new URLSearchParams({
      after: String(after),
      ...(inReplyTo !== undefined && { inReplyTo }),
    });
    const { messages } = parsed(
      'Collecting',
      await this.request('GET', `/a2a/messages?${query.toString()}`),
    ) as { messages: Outbound[] };
    const last = messages.at(-1);
    return last ? [...messages, ...(await this.collect(last.sequence, inReplyTo))] : [];
  }
}

export function causeIn({ text }: Answer): string {
  try {
    return (JSON.parse(text) as { detail?: string }).detail ?? text;
  } catch {
    return text.slice(0, 200);
  }
}

export function parsed(what: string, answer: Answer): unknown {
  if (answer.status >= 300)
    throw new Refused(answer.status, `${what} was answered with ${answer.status}: ${causeIn(answer)}`);
  return JSON.parse(answer.text);
}
