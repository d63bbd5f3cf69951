import type { Client } from '@temporalio/client';
import type { z } from 'zod';
import type { Services } from '../activities/ledger/services';
import type { Transact } from '../activities/ledger/transaction';
import type { Privilege } from '../domain/access/roles';
import type { Actor } from '../domain/access/scope';
import { Repositories } from '../entities/repositories';
import type { ValidationOptions } from '../messages/gateway/profiles';
import type { Problem } from './problem';

export interface Api {
  services: Services;
  temporal: Client;
  validation: ValidationOptions;
  /** Lists, prices and rates take effect when loaded, rather than at the next start of day. */
  feedsAtOnce: boolean;
  /** The hosts that messages may be pushed to. */
  pushHosts: string[];
  requestsAMinute?: number | undefined;
  installation: string;
  workflowsUrl: string | null;
}

/** An answer with a status or a media type of its own. A large body is a `Readable` that holds nothing until it is read. */
export class Reply {
  constructor(
    readonly status: number,
    readonly body: unknown,
    readonly type = 'application/json',
    readonly headers: Record<string, string> = {},
  ) {}
}

export interface Identity {
  actor: Actor;
  /** The secret of a browser's session. */
  session?: string;
}

export interface Caller extends Api, Identity {
  /** Aborts when the client leaves or the server stops. */
  signal: AbortSignal;
}

export interface Call<Params = unknown, Query = unknown, Body = unknown> extends Caller {
  params: Params;
  query: Query;
  body: Body;
  /** The body of a route that takes a file. */
  file: Buffer;
  /** For reading. */
  db: Repositories;
  /** For changing. A handler calls it once, and changes nothing besides: trials and four eyes rely on that. */
  transact: Transact;
  /** True when the change will be rolled back. */
  isTrial: boolean;
}

/** One description serves routing, access control, validation and OpenAPI, so they cannot drift apart. */
export interface Route<Params = unknown, Query = unknown, Body = unknown, Answer = unknown> {
  method: 'get' | 'post' | 'put';
  /** With parameters as OpenAPI writes them: `/pools/{id}`. */
  path: string;
  summary: string;
  /** The handler still has to keep to the user's data scope. */
  access: Privilege | 'any-user';
  params?: z.ZodType<Params>;
  query?: z.ZodType<Query>;
  body?: z.ZodType<Body>;
  file?: { type: string; mostMebibytes: number };
  /** It acts outside `transact`, so it can be neither tried nor kept for approval. */
  isDirect?: true;
  /** A question that needs a body. It changes nothing, so it never waits for approval. */
  isReadOnly?: true;
  /** It mostly waits, so it takes no place in its user's line. */
  isLongPoll?: true;
  status?: number;
  answer: z.ZodType<unknown, Answer>;
  /** For a route that answers its problems in another form. */
  render?: (problem: Problem, actor: Actor) => Reply | undefined;
  handle(call: Call<Params, Query, Body>): Promise<NoInfer<Answer> | Reply>;
}

export interface Visit<Body = unknown> extends Api {
  body: Body;
  address: string;
  isSecure: boolean;
}

export interface PublicRoute<Body = unknown> extends Pick<Route, 'method' | 'path' | 'summary' | 'answer'> {
  access: 'public';
  body?: z.ZodType<Body>;
  handle(visit: Visit<Body>): Promise<unknown>;
}

export const keyOf = ({ method, path }: Route): string => `${method} ${path}`;

export function publicRoute<Body>(definition: Omit<PublicRoute<Body>, 'access'>): PublicRoute {
  return { ...definition, access: 'public' };
}

export function route<Params, Query, Body, Answer>(definition: Route<Params, Query, Body, Answer>): Route {
  return definition;
}
