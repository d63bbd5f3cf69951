import { approvalRoutes } from './access/approvals';
import { auditTrailRoute } from './access/audit-trail';
import { SESSION_ROUTES } from './access/session';
import { TASK_ROUTES } from './access/tasks';
import { USER_ROUTES } from './access/users';
import { CREDIT_READING_ROUTES } from './credit/reading';
import { CREDIT_REQUEST_ROUTES } from './credit/requests';
import { DAY_ROUTES } from './day/routes';
import { A2A_ROUTES } from './gateway/routes';
import { maturitiesRoute } from './pools/maturities';
import { POOL_READING_ROUTES } from './pools/reading';
import { POOL_SETTING_ROUTES } from './pools/settings';
import { ASSET_ROUTES } from './reference-data/assets';
import { FEED_ROUTES } from './reference-data/feeds';
import { PARTY_ROUTES } from './reference-data/parties';
import { REFERENCE_DATA_ROUTES } from './reference-data/reading';
import type { PublicRoute, Route } from './route';
import { HOLDING_ROUTES } from './securities/holdings';
import { INSTRUCTING_ROUTES } from './securities/instructing';
import { INSTRUCTION_ROUTES } from './securities/instructions';
import { auditRoute } from './system/audit';
import { backlogRoute } from './system/backlog';

const BUSINESS_ROUTES: Route[] = [
  ...A2A_ROUTES,
  ...POOL_READING_ROUTES,
  ...POOL_SETTING_ROUTES,
  maturitiesRoute,
  ...HOLDING_ROUTES,
  ...INSTRUCTING_ROUTES,
  ...INSTRUCTION_ROUTES,
  ...CREDIT_READING_ROUTES,
  ...CREDIT_REQUEST_ROUTES,
  ...DAY_ROUTES,
  auditRoute,
  ...FEED_ROUTES,
  ...REFERENCE_DATA_ROUTES,
  ...ASSET_ROUTES,
  ...PARTY_ROUTES,
  ...USER_ROUTES,
  ...TASK_ROUTES,
  auditTrailRoute,
  backlogRoute,
];

/** The same in live mode and in the sandbox. */
export const ROUTES: (Route | PublicRoute)[] = [
  ...BUSINESS_ROUTES,
  ...approvalRoutes(BUSINESS_ROUTES),
  ...SESSION_ROUTES,
];
