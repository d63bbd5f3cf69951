import express, { type ErrorRequestHandler, type Express } from 'express';
import { once, setMaxListeners } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Logger } from 'winston';
import { groupBy } from '../domain/collections';
import { waitAtMost } from '../domain/deadlines';
import { gui, securityHeaders } from './gui';
import { Problem } from './problem';
import { asProblem } from './requests/as-problem';
import { handlerOf, send, type Serving } from './requests/serve';
import { Throttle } from './requests/throttle';
import { type Api, type PublicRoute, Reply, type Route } from './route';
import { ROUTES } from './routes';
import { PROBES } from './system/health';
import { createMetrics } from './system/metrics';
import { openApiRoute } from './system/openapi';
import { LargeFiles } from './threads/large-files';

const DRAIN_MS = 20_000;

/** Balancers keep idle connections for up to ten minutes. If we closed one first, a request on its way would be lost. */
const KEEP_ALIVE_SECONDS = 620;

/** Lets the system find clients that have gone without a word. */
const PROBING = { keepAlive: true, keepAliveInitialDelay: 60_000 };

/** Connections that may wait to be accepted. With the usual 511, a burst would have to send its handshakes again. */
const BACKLOG = 4096;

export interface Listening {
  host: string;
  port: number;
  /** With `ca`, clients may also present a certificate that it has signed. */
  tls?: { cert: Buffer; key: Buffer; ca?: Buffer } | undefined;
  /** The peers whose X-Forwarded-For and X-Forwarded-Proto are believed. */
  trustedProxies?: string[];
  keepAliveSeconds?: number | undefined;
}

export interface RunningApi {
  url: string;
  stop(): Promise<void>;
}

function answerProblems(log: Logger): ErrorRequestHandler {
  return (error: unknown, _request, response, next) => {
    if (response.headersSent) {
      next(error);
      return;
    }
    const problem = asProblem(error, log);
    if ([429, 503].includes(problem.status))
      response.set('Retry-After', JSON.stringify(problem.toJSON().retryAfter ?? 2));
    if (problem.status === 401) response.set('WWW-Authenticate', 'Bearer');
    send(response, new Reply(problem.status, problem, 'application/problem+json'));
  };
}

function createApp(api: Api, served: (Route | PublicRoute)[], serving: Serving): Express {
  const metrics = createMetrics();
  const described: (Route | PublicRoute)[] = [...served, ...PROBES, metrics.route];
  const app = express().set('etag', false).use(securityHeaders, metrics.observe);

  for (const [path, routes] of groupBy([...described, openApiRoute(described)], (route) => route.path)) {
    const mounted = app.route(path.replace(/\{(\w+)\}/g, ':$1'));
    for (const route of routes) mounted[route.method](handlerOf(api, route, serving));
    mounted.all((request, response) => {
      response.set('Allow', routes.map(({ method }) => method.toUpperCase()).join(', '));
      throw new Problem(405, `${path} does not take ${request.method}`);
    });
  }
  if (served.length > 0) app.use(gui);
  app.use((request) => {
    throw new Problem(404, `There is no route ${request.path}. GET /api/v1/openapi.json lists them all.`);
  });
  return app.use(answerProblems(api.services.log));
}

export function startApi(
  api: Api,
  at: Listening,
  extraRoutes: (Route | PublicRoute)[] = [],
): Promise<RunningApi> {
  return listen(api, at, [...ROUTES, ...extraRoutes]);
}

/** Only the probes and /metrics, for a worker. */
export const startProbes = (api: Api, at: Listening): Promise<RunningApi> => listen(api, at, []);

async function listen(api: Api, at: Listening, routes: (Route | PublicRoute)[]): Promise<RunningApi> {
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const underWay = new Set<Promise<Reply>>();
  const throttle = new Throttle(api.requestsAMinute);
  const largeFiles = new LargeFiles(api);
  const app = createApp(api, routes, { stopping: stopping.signal, throttle, underWay, largeFiles });
  app.set('trust proxy', at.trustedProxies ?? []);
  // A client without a valid certificate may still have a token, so the handshake turns nobody away.
  const server = at.tls
    ? createTlsServer(
        { ...PROBING, ...at.tls, requestCert: at.tls.ca !== undefined, rejectUnauthorized: false },
        app,
      )
    : createServer(PROBING, app);
  server.keepAliveTimeout = (at.keepAliveSeconds ?? KEEP_ALIVE_SECONDS) * 1000;
  await once(server.listen(at.port, at.host, BACKLOG), 'listening');
  return {
    url: `${at.tls ? 'https' : 'http'}://${at.host.includes(':') ? `[${at.host}]` : at.host}:${(server.address() as AddressInfo).port}`,
    async stop() {
      stopping.abort();
      // A request outlives its connection if the client hangs up, and still needs the database.
      const drained = once(server.close(), 'close').then(() => Promise.allSettled(underWay));
      // An answer that has already begun leaves its connection open.
      const closing = setInterval(() => server.closeIdleConnections(), 100);
      await waitAtMost(DRAIN_MS, drained).finally(() => clearInterval(closing));
      server.closeAllConnections();
      await largeFiles.stop();
    },
  };
}
