import type { Request, RequestHandler, Response } from 'express';
import { withBounds } from '../../entities/bounds';
import { authorise, identify, refuseChangedRights, refuseOtherSites } from '../access/authorise';
import { secretInHalves } from '../access/halves';
import { Problem } from '../problem';
import { type Api, type Caller, type PublicRoute, Reply, type Route } from '../route';
import { isLarge, LargeFiles } from '../threads/large-files';
import { addressOf } from './address';
import { boundsFor } from './bounds';
import { parse, readInput, readJson } from './read';
import { RUNNERS } from './run';
import { isStreamed, stream } from './stream';
import type { Throttle } from './throttle';

/** What the routes of one server share. */
export interface Serving {
  stopping: AbortSignal;
  throttle: Throttle;
  largeFiles: LargeFiles;
  /** The answers being worked out, also those whose client has hung up. */
  underWay: Set<Promise<Reply>>;
}

const CHECK_A_LONG_POLL_EVERY_MS = 5000;

/** Throws unless the request's credentials would still be admitted as they were. */
async function confirm(caller: Caller, route: Route, request: Request): Promise<void> {
  const { actor } = await identify(caller, request);
  if (actor.user !== caller.actor.user) throw new Problem(401, "The credentials have become another user's");
  refuseChangedRights(caller.actor, actor, route.access);
}

/** A request may wait in its line, for its body, or for news. So its user is checked again before anything is given or done. */
async function answer(
  caller: Caller,
  route: Route,
  request: Request,
  response: Response,
  largeFiles: LargeFiles,
): Promise<Reply> {
  // Before the body is read, so that nobody without the privilege can make us buffer one.
  const grant = route.access === 'any-user' ? 'two-eyes' : authorise(caller.actor, route.access);
  const input = await readInput(route, request, response);
  // The sandbox's own routes exist only in this thread.
  const runBy = (runner: keyof typeof RUNNERS): Promise<Reply> =>
    isLarge(input.file) && !route.path.includes('/sandbox/')
      ? largeFiles.run(runner, caller, route, input)
      : withBounds(boundsFor(route, input), () => RUNNERS[runner](caller, route, input));
  if (route.method === 'get' || route.isReadOnly)
    return runBy('run').finally(() => confirm(caller, route, request));

  await confirm(caller, route, request);
  const needsApproval = grant === 'four-eyes' || secretInHalves(route, input) !== undefined;
  const runner = request.get('ecms-trial') !== undefined ? 'runTrial' : needsApproval ? 'runLater' : 'run';
  if (runner !== 'run' && route.isDirect)
    throw new Problem(400, 'This route can be neither tried nor kept for approval');
  return runBy(runner);
}

async function answerUser(
  api: Api,
  route: Route,
  request: Request,
  response: Response,
  { stopping, throttle, largeFiles }: Serving,
): Promise<Reply> {
  const identity = await identify(api, request);
  const ended = new AbortController();
  const end = (): void => ended.abort();
  if (stopping.aborted || response.closed) end();
  response.on('close', end);
  stopping.addEventListener('abort', end);
  const caller = { ...api, ...identity, signal: ended.signal };
  const watch =
    route.isLongPoll &&
    setInterval(() => void confirm(caller, route, request).catch(end), CHECK_A_LONG_POLL_EVERY_MS);
  try {
    return await throttle.admit(identity.actor, route.isLongPoll ?? false, () =>
      answer(caller, route, request, response, largeFiles),
    );
  } catch (error) {
    const rendered =
      error instanceof Problem && error.status !== 401 ? route.render?.(error, identity.actor) : undefined;
    if (rendered) return rendered;
    throw error;
  } finally {
    clearInterval(watch);
    stopping.removeEventListener('abort', end);
  }
}

async function answerAnybody(
  api: Api,
  route: PublicRoute,
  request: Request,
  response: Response,
): Promise<Reply> {
  if (route.body) refuseOtherSites(request);
  const body = route.body && parse(route.body, await readJson(request, response), 'body');
  const isSecure = request.secure || (request.get('origin')?.startsWith('https:') ?? false);
  const result = await route.handle({ ...api, body, address: addressOf(request), isSecure });
  return result instanceof Reply ? result : new Reply(200, result);
}

export function send(response: Response, { status, type, body, headers }: Reply): void {
  response
    .status(status)
    .type(type)
    .set({ 'Cache-Control': 'no-store', ...headers })
    .send(typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body));
}

export function handlerOf(api: Api, route: Route | PublicRoute, serving: Serving): RequestHandler {
  return async (request, response) => {
    const answering =
      route.access === 'public'
        ? answerAnybody(api, route, request, response)
        : answerUser(api, route, request, response, serving);
    serving.underWay.add(answering);
    const reply = await answering.finally(() => serving.underWay.delete(answering));
    // A client that keeps its connection open would keep a stopping server alive.
    if (serving.stopping.aborted) response.set('Connection', 'close');
    if (isStreamed(reply)) await stream(response, reply, api.services.log);
    else send(response, reply);
  };
}
