import { promisify } from 'node:util';
import express, { type Request, type RequestHandler, type Response } from 'express';
import type { z } from 'zod';
import { transact } from '../activities/transaction';
import type { Actor } from '../domain/access/scope';
import { authorise, identify } from './access/authorise';
import { Problem } from './problem';
import { Reply, type Api, type PublicRoute, type Route } from './route';

const MOST_JSON_MEBIBYTES = 1;

function parse<Value>(schema: z.ZodType<Value> | undefined, input: unknown, part: string): Value | undefined {
  const result = schema?.safeParse(input);
  if (!result || result.success) return result?.data;
  const errors = result.error.issues.map(({ path, message }) => ({ field: path.join('.'), cause: message }));
  const causes = errors.map(({ field, cause }) => (field ? `${field}: ${cause}` : cause));
  throw new Problem(400, `The ${part} is not valid. ${causes.join('; ')}`, { errors });
}

/** Whatever the content type says, since senders set it in every way. */
async function readBody(request: Request, response: Response, mostMebibytes: number): Promise<Buffer> {
  try {
    await promisify(express.raw({ type: () => true, limit: mostMebibytes * 1024 * 1024 }))(request, response);
  } catch (error) {
    const { status, message } = error as { status?: number; message: string };
    if (status === 413)
      throw new Problem(413, `The body is too large: the size limit is ${mostMebibytes} MiB`);
    throw new Problem(status === 415 ? 415 : 400, `The body cannot be read: ${message}`);
  }
  return Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
}

async function readJson(request: Request, response: Response): Promise<unknown> {
  const body = await readBody(request, response, MOST_JSON_MEBIBYTES);
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body));
  } catch (error) {
    throw new Problem(400, `The body is not JSON: ${(error as Error).message}`);
  }
}

async function call(
  api: Api,
  route: Route,
  actor: Actor,
  request: Request,
  response: Response,
  signal: AbortSignal,
): Promise<unknown> {
  // Before the body is read, so that nobody without the privilege can make us buffer one.
  if (route.access !== 'any-user') authorise(actor, route.access, route.method !== 'get');
  return route.handle({
    ...api,
    actor,
    params: parse(route.params, request.params, 'path'),
    query: parse(route.query, request.query, 'query'),
    body: route.body && parse(route.body, await readJson(request, response), 'body'),
    file: route.file ? await readBody(request, response, route.file.mostMebibytes) : Buffer.alloc(0),
    manager: api.services.database.manager,
    transact: (work) => transact(api.services, { user: actor.user }, work),
    signal,
  });
}

async function answerUser(
  api: Api,
  route: Route,
  request: Request,
  response: Response,
  stopping: AbortSignal,
): Promise<Reply> {
  const actor = await identify(api.services.database.manager, request.get('authorization'));
  const ended = new AbortController();
  const end = (): void => ended.abort();
  response.on('close', end);
  stopping.addEventListener('abort', end);
  try {
    const answer = await call(api, route, actor, request, response, ended.signal);
    return answer instanceof Reply ? answer : new Reply(route.status ?? 200, answer);
  } catch (error) {
    const rendered = error instanceof Problem ? route.render?.(error, actor) : undefined;
    if (rendered) return rendered;
    throw error;
  } finally {
    stopping.removeEventListener('abort', end);
  }
}

export function send(response: Response, { status, type, body }: Reply): void {
  response
    .status(status)
    .type(type)
    .send(typeof body === 'string' ? body : JSON.stringify(body));
}

export function handlerOf(api: Api, route: Route | PublicRoute, stopping: AbortSignal): RequestHandler {
  return async (request, response) => {
    const answer =
      route.access === 'public'
        ? await route.handle(api)
        : await answerUser(api, route, request, response, stopping);
    // A client that keeps its connection open would keep a stopping server alive.
    if (stopping.aborted) response.set('Connection', 'close');
    send(response, answer instanceof Reply ? answer : new Reply(200, answer));
  };
}
