import { ACCESS_ROUTES } from './access/routes';
import { CREDIT_READING_ROUTES } from './credit/reading';
import { CREDIT_REQUEST_ROUTES } from './credit/requests';
import { DAY_ROUTES } from './day/routes';
import { A2A_ROUTES } from './gateway/routes';
import { POOL_READING_ROUTES } from './pools/reading';
import { POOL_SETTING_ROUTES } from './pools/settings';
import { FEED_ROUTES } from './reference-data/feeds';
import { REFERENCE_DATA_ROUTES } from './reference-data/reading';
import type { Route } from './route';
import { HOLDING_ROUTES } from './securities/holdings';
import { INSTRUCTION_ROUTES } from './securities/instructions';
import { auditRoute } from './system/audit';

/** Every route that needs a user, in live mode and in the sandbox alike. */
export const ROUTES: Route[] = [
  ...A2A_ROUTES,
  ...POOL_READING_ROUTES,
  ...POOL_SETTING_ROUTES,
  ...HOLDING_ROUTES,
  ...INSTRUCTION_ROUTES,
  ...CREDIT_READING_ROUTES,
  ...CREDIT_REQUEST_ROUTES,
  ...DAY_ROUTES,
  auditRoute,
  ...FEED_ROUTES,
  ...REFERENCE_DATA_ROUTES,
  ...ACCESS_ROUTES,
];
