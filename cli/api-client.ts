import { abortingAfter } from '../domain/deadlines';
import { describeProblem, type Problem } from '../messages/tables/problems';
import { type Access, readAccess } from './access-file';
import { setting } from './settings';
import { messageOf, UserError } from './user-error';

/** Until the answer begins. Node.js itself waits no longer than the long one, for that or for the next part of a body. */
const PATIENCE_SECONDS = { usual: 90, long: 300 };

const mayTakeLong = (method: string, path: string): boolean => method !== 'GET' || path === '/api/v1/audit';

export interface ClientOptions {
  dataDir: string;
  url?: string;
  token?: string;
  as?: string;
}

export class ApiClient {
  constructor(
    readonly url: string,
    readonly token: string,
    private readonly patienceSeconds = PATIENCE_SECONDS,
  ) {}

  /** In a sandbox, `usualUser` picks the user when --as does not. */
  static from(options: ClientOptions, usualUser: (access: Access) => string = () => 'operator'): ApiClient {
    if (options.url !== undefined) {
      const token = options.token ?? setting('ECMS_TOKEN');
      if (token === undefined) throw new UserError('--url needs --token, or the variable ECMS_TOKEN.');
      if (options.as !== undefined)
        throw new UserError('--as picks a user of a sandbox. With --url, the token decides.');
      return new ApiClient(options.url.replace(/\/+$/, ''), token);
    }
    const access = readAccess(options.dataDir);
    const user = options.as ?? usualUser(access);
    const token = options.token ?? access.users[user]?.token;
    if (token === undefined)
      throw new UserError(`The sandbox has no user ${user}. It has: ${Object.keys(access.users).join(', ')}`);
    return new ApiClient(access.url, token);
  }

  /** Throws for a problem document. An admi.007 is an answer like any other. */
  async request(
    method: string,
    path: string,
    body?: Buffer | string,
    headers: Record<string, string> = {},
  ): Promise<Response> {
    let response: Response;
    try {
      const seconds = this.patienceSeconds[mayTakeLong(method, path) ? 'long' : 'usual'];
      const init = { method, body, headers: { ...headers, authorization: `Bearer ${this.token}` } };
      response = await abortingAfter(seconds * 1000, [], (signal) =>
        fetch(this.url + path, { ...init, signal }),
      );
    } catch (error) {
      throw new UserError(
        `The ECMS at ${this.url} does not answer: ${messageOf((error as Error).cause ?? error)}. Is it running?`,
      );
    }
    const type = response.headers.get('content-type') ?? '';
    if (response.ok || type.startsWith('application/xml')) return response;
    if (!type.includes('problem+json'))
      throw new UserError(`${this.url} answered ${response.status}. Is that the ECMS?`);

    const { detail, errors = [] } = (await response.json()) as { detail: string; errors?: Problem[] };
    const rows =
      response.status === 422 && errors.length > 1
        ? errors.map((each) => `\n  ${describeProblem(each)}`)
        : [];
    throw new UserError(detail + rows.join(''));
  }

  async json<Answer>(method: string, path: string, body?: object): Promise<Answer> {
    return (await (await this.request(method, path, body && JSON.stringify(body))).json()) as Answer;
  }
}
