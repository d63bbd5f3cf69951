import { approvalRoutes } from './access/approvals';
import { auditTrailRoute } from './access/audit-trail';
import { SESSION_ROUTES } from './access/session';
import { taskContextRoute } from './access/task-context';
import { TASK_ROUTES } from './access/tasks';
import { USER_ROUTES } from './access/users';
import { BREAK_ROUTES } from './back-office/breaks';
import { correctionsRoute } from './back-office/corrections';
import { RECORD_ROUTES } from './back-office/records';
import { REPORT_ROUTES } from './back-office/reports';
import { CLAIM_ROUTES } from './claims/claims';
import { CLAIM_FILE_ROUTES } from './claims/files';
import { CLAIM_INSTRUCTING_ROUTES } from './claims/instructing';
import { CLAIM_POLICY_ROUTES } from './claims/policy';
import { ELECTION_ROUTES } from './corporate-actions/elections';
import { EVENT_ROUTES } from './corporate-actions/events';
import { CONTINGENCY_ROUTES } from './credit/contingency';
import { operationCorrectionRoute } from './credit/corrections';
import { DEBT_ROUTES } from './credit/debts';
import { CREDIT_READING_ROUTES } from './credit/reading';
import { REALISATION_ROUTES } from './credit/realisations';
import { CREDIT_REQUEST_ROUTES } from './credit/requests';
import { expectationsRoute } from './day/expectations';
import { DAY_ROUTES } from './day/routes';
import { attentionRoute } from './desk/attention/route';
import { OPTIMISER_ROUTES } from './desk/optimiser/routes';
import { OVERVIEW_ROUTES } from './desk/overview';
import { POSITION_TABLE_ROUTES } from './desk/positions';
import { searchRoute } from './desk/search';
import { statementRoute } from './desk/statement/route';
import { stressRoute } from './desk/stress';
import { CLOSURE_ROUTES } from './endings/closures';
import { MERGER_ROUTES } from './endings/mergers';
import { A2A_ROUTES } from './gateway/routes';
import { changesRoute } from './pools/changes';
import { forecastRoute } from './pools/forecast';
import { maturitiesRoute } from './pools/maturities';
import { OUTSIDE_TOTAL_ROUTES } from './pools/outside-totals';
import { POOL_READING_ROUTES } from './pools/reading';
import { POOL_SETTING_ROUTES } from './pools/settings';
import { whatIfRoute } from './pools/what-if';
import { ASSET_ROUTES } from './reference-data/assets';
import { COLLATERAL_DATA_ROUTES } from './reference-data/collateral-data';
import { FEED_ROUTES } from './reference-data/feeds';
import { PARTY_ROUTES } from './reference-data/parties';
import { REFERENCE_DATA_ROUTES } from './reference-data/reading';
import type { PublicRoute, Route } from './route';
import { HOLDING_ROUTES } from './securities/holdings';
import { INSTRUCTING_ROUTES } from './securities/instructing';
import { postInstructionFile } from './securities/instruction-files';
import { INSTRUCTION_ROUTES } from './securities/instructions';
import { movementsRoute } from './securities/movements';
import { PENALTY_ROUTES } from './securities/penalties';
import { auditRoute } from './system/audit';
import { backlogRoute } from './system/backlog';
import { TRIPARTY_ROUTES } from './triparty/routes';

const BUSINESS_ROUTES: Route[] = [
  ...A2A_ROUTES,
  ...POOL_READING_ROUTES,
  ...POOL_SETTING_ROUTES,
  maturitiesRoute,
  whatIfRoute,
  forecastRoute,
  changesRoute,
  attentionRoute,
  searchRoute,
  stressRoute,
  statementRoute,
  movementsRoute,
  ...OPTIMISER_ROUTES,
  ...OVERVIEW_ROUTES,
  ...POSITION_TABLE_ROUTES,
  ...HOLDING_ROUTES,
  ...INSTRUCTING_ROUTES,
  postInstructionFile,
  ...INSTRUCTION_ROUTES,
  ...PENALTY_ROUTES,
  ...CLAIM_POLICY_ROUTES,
  ...CONTINGENCY_ROUTES,
  ...CLOSURE_ROUTES,
  ...MERGER_ROUTES,
  ...CLAIM_ROUTES,
  ...CLAIM_FILE_ROUTES,
  ...CLAIM_INSTRUCTING_ROUTES,
  ...TRIPARTY_ROUTES,
  ...OUTSIDE_TOTAL_ROUTES,
  ...COLLATERAL_DATA_ROUTES,
  ...EVENT_ROUTES,
  ...ELECTION_ROUTES,
  ...REPORT_ROUTES,
  ...RECORD_ROUTES,
  ...BREAK_ROUTES,
  ...CREDIT_READING_ROUTES,
  ...CREDIT_REQUEST_ROUTES,
  ...DEBT_ROUTES,
  ...REALISATION_ROUTES,
  operationCorrectionRoute,
  ...DAY_ROUTES,
  expectationsRoute,
  correctionsRoute,
  auditRoute,
  ...FEED_ROUTES,
  ...REFERENCE_DATA_ROUTES,
  ...ASSET_ROUTES,
  ...PARTY_ROUTES,
  ...USER_ROUTES,
  ...TASK_ROUTES,
  taskContextRoute,
  auditTrailRoute,
  backlogRoute,
];

/** The same in live mode and in the sandbox. */
export const ROUTES: (Route | PublicRoute)[] = [
  ...BUSINESS_ROUTES,
  ...approvalRoutes(BUSINESS_ROUTES),
  ...SESSION_ROUTES,
];
