import { join } from 'node:path';
import express, { type RequestHandler } from 'express';
import helmet from 'helmet';
import { PACKAGE_ROOT } from '../messages/package-root';

const BUILT = join(PACKAGE_ROOT, 'dist', 'gui');

/** Nothing comes from another host, and no script is inline. The component library does set styles inline. */
export const securityHeaders = helmet({
  contentSecurityPolicy: {
    useDefaults: false,
    directives: {
      defaultSrc: ["'self'"],
      styleSrc: ["'self'", "'unsafe-inline'"],
      imgSrc: ["'self'", 'data:'],
      objectSrc: ["'none'"],
      baseUri: ["'none'"],
      formAction: ["'self'"],
      frameAncestors: ["'none'"],
    },
  },
});

/** The application does its own routing, so every address that is not the API's gets its one page. */
const page: RequestHandler = (request, response, next) => {
  if (request.method !== 'GET' || /^\/(api|a2a|static)(\/|$)/.test(request.path)) next();
  else response.set('Cache-Control', 'no-cache').sendFile('index.html', { root: BUILT });
};

export const gui = express
  .Router()
  .use('/static', express.static(join(BUILT, 'static'), { immutable: true, maxAge: '1y' }))
  .use(page);
