import { BACK_OFFICE_GUIDELINES } from '../back-office/guidelines';
import { CLAIMS_GUIDELINE } from '../claims/guideline';
import { DATA_GUIDELINES } from '../collateral-data/guidelines';
import {
  ELECTION_CANCELLATION_GUIDELINE,
  ELECTION_GUIDELINE,
  VOTE_CANCELLATION_GUIDELINE,
  VOTE_GUIDELINE,
} from '../corporate-actions/guidelines';
import { MOVEMENT_GUIDELINES } from '../corporate-actions/movement-guidelines';
import { NOTICE_GUIDELINES } from '../corporate-actions/notice-guidelines';
import { ELECTION_STATUS_GUIDELINES } from '../corporate-actions/status-guidelines';
import { CLM_GUIDELINES } from '../credit/guidelines';
import { FILE_GUIDELINE, HEADER_GUIDELINE } from '../gateway/header-guideline';
import { PENALTY_GUIDELINE } from '../penalties/guideline';
import { PROPRIETARY_GUIDELINE } from '../pools/proprietary-guideline';
import { REPORT_REQUEST_GUIDELINE } from '../pools/report-guideline';
import { CANCELLATION_GUIDELINE, INSTRUCTION_GUIDELINE } from '../securities/guidelines';
import { T2S_GUIDELINES } from '../securities/t2s-guidelines';
import { AGENT_GUIDELINES } from '../triparty/guidelines';
import type { Guideline } from './guideline';

export const GUIDELINES: Guideline[] = [
  HEADER_GUIDELINE,
  INSTRUCTION_GUIDELINE,
  CANCELLATION_GUIDELINE,
  ELECTION_GUIDELINE,
  ELECTION_CANCELLATION_GUIDELINE,
  VOTE_GUIDELINE,
  VOTE_CANCELLATION_GUIDELINE,
  REPORT_REQUEST_GUIDELINE,
  PROPRIETARY_GUIDELINE,
  CLAIMS_GUIDELINE,
  FILE_GUIDELINE,
  ...T2S_GUIDELINES,
  ...CLM_GUIDELINES,
  ...NOTICE_GUIDELINES,
  ...ELECTION_STATUS_GUIDELINES,
  ...MOVEMENT_GUIDELINES,
  ...AGENT_GUIDELINES,
  ...DATA_GUIDELINES,
  ...BACK_OFFICE_GUIDELINES,
  PENALTY_GUIDELINE,
];

export const guidelineOf = (type: string | undefined): Guideline | undefined =>
  GUIDELINES.find(({ types }) => types.some((each) => each === type));
