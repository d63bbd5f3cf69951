import { eventually } from './eventually';
import { expectValidIso } from './iso-check';
import { gist, textOf } from './messages';

/** One user of the system, over HTTP. */
export class User {
  constructor(
    readonly url,
    readonly token,
  ) {}

  async request(method, path, body, headers = {}) {
    const isRaw = typeof body === 'string' || Buffer.isBuffer(body);
    const response = await fetch(this.url + path, {
      method,
      body: isRaw ? body : body && JSON.stringify(body),
      headers: { ...(this.token && { authorization: `Bearer ${this.token}` }), ...headers },
    });
    const [type, text] = [response.headers.get('content-type'), await response.text()];
    if (type.includes('xml')) expectValidIso(text);
    return {
      status: response.status,
      type,
      text,
      headers: response.headers,
      body: type.includes('json') ? JSON.parse(text) : undefined,
    };
  }

  /** The body of a request that must succeed. */
  async ok(method, path, body) {
    const response = await this.request(method, path, body);
    if (response.status >= 300)
      throw new Error(`${method} ${path} answered ${response.status}: ${response.text}`);
    return response.body;
  }

  get = (path) => this.ok('GET', `/api/v1${path}`);
  put = (path, body) => this.ok('PUT', `/api/v1${path}`, body);
  act = (path, body) => this.ok('POST', `/api/v1${path}`, body);
  feed = (kind, content) => this.ok('POST', `/api/v1/feeds/${kind}`, content);
  post = (xml) => this.request('POST', '/a2a/messages', xml);

  /** Sends a message that must be accepted, and returns its id. */
  async send(xml) {
    return (await this.ok('POST', '/a2a/messages', xml)).messages[0].id;
  }

  async messages(query = '') {
    return (await this.ok('GET', `/a2a/messages?${query}`)).messages;
  }

  replies = (id) => this.messages(`inReplyTo=${encodeURIComponent(id)}`);

  async ended(id) {
    const replies = [];
    while (!replies.at(-1)?.outcome) {
      const more = await this.messages(
        `inReplyTo=${encodeURIComponent(id)}&after=${replies.at(-1)?.sequence ?? 0}&wait=60`,
      );
      if (more.length === 0) throw new Error(`${id} has not ended. So far: ${replies.map(gist).join(', ')}`);
      replies.push(...more);
    }
    return replies;
  }

  hears(id, expected) {
    return eventually(async () => expect((await this.replies(id)).map(gist)).toContain(expected));
  }

  /** Sends a message, and returns its replies once it has ended. */
  run = async (xml) => this.ended(await this.send(xml));

  async settle(xml) {
    const last = (await this.run(xml)).at(-1);
    if (gist(last) !== 'sese.025') throw new Error(`${textOf(xml, 'TxId')} did not settle: ${last.xml}`);
  }

  async instruction(reference) {
    return (await this.get(`/instructions?reference=${encodeURIComponent(reference)}`)).items.at(-1);
  }

  reaches(reference, status) {
    return eventually(async () => expect((await this.instruction(reference)).status).toBe(status));
  }

  /** The pool, once CLM has confirmed its line. */
  steadyPool(id) {
    return eventually(async () => {
      const pool = await this.get(`/pools/${id}`);
      expect([pool.creditLine.expected, pool.creditLine.real]).toEqual([
        pool.creditLine.suggested,
        pool.creditLine.suggested,
      ]);
      return pool;
    });
  }
}
