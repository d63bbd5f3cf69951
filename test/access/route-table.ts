import { ROLE_NAMES } from '../../domain/access/roles';
import { PAR } from '../support/assets';

// A user of each role, named after it. Banks' users are Nova's, and NCBs' users are those of Nova's NCB.
const [OPERATOR, NCB_READER, NCB, NCB_4] = ['operator', 'ncb-reader', 'ncb-officer', 'ncb-officer-four-eyes'];
const [BANK_READER, BANK_A2A] = ['counterparty-reader', 'counterparty-a2a'];
const [BANK, BANK_4] = ['collateral-manager', 'collateral-manager-four-eyes'];
const INFRASTRUCTURE = ['csd-a2a', 'tpa-a2a', 't2s-a2a', 'clm-a2a'];
const [FOREIGN_NCB, FOREIGN_BANK] = ['ncb-fr', 'alfa-a2a'];

export const FOREIGNERS = [FOREIGN_NCB, FOREIGN_BANK];
export const EVERYONE = [...ROLE_NAMES, ...FOREIGNERS];

const NOVAS_NCB = [NCB, NCB_4];
const ACTING_FOR_NOVA = [...NOVAS_NCB, BANK_A2A, BANK, BANK_4];
const READERS_OF_NOVA = [...ACTING_FOR_NOVA, OPERATOR, NCB_READER, BANK_READER];
const READERS = [...READERS_OF_NOVA, ...FOREIGNERS];
const NCBS = [...NOVAS_NCB, FOREIGN_NCB];
const MANAGERS = [OPERATOR, ...NCBS];
const MANAGERS_OF_NOVA = [OPERATOR, ...NOVAS_NCB];
const OVERSEERS = [...MANAGERS, NCB_READER];
const INSTRUCTORS = [...ACTING_FOR_NOVA, ...FOREIGNERS];
const A2A = [NCB, BANK_A2A, ...FOREIGNERS, ...INFRASTRUCTURE];

/** Who gets past the access checks of each route, where it is about Nova. Everybody else gets 403 or 404. */
export const ALLOWED = {
  'POST /a2a/messages': A2A,
  'GET /a2a/messages': A2A,
  'PUT /a2a/push': A2A,

  'GET /sandbox/received': A2A,
  'GET /sandbox/workbench/examples': INSTRUCTORS,
  'POST /sandbox/workbench/validation': EVERYONE,
  'POST /sandbox/workbench/messages': INSTRUCTORS,
  'GET /sandbox/workbench/replies': INSTRUCTORS,

  // The task that these tests have is no failed step. test/operations/failures.test.ts has one.
  'POST /alerts/{id}/retry': [],

  'GET /me': EVERYONE,
  'POST /me/password': EVERYONE,
  'POST /session/activity': EVERYONE,
  'POST /session/end': EVERYONE,
  'GET /roles': MANAGERS,
  'GET /users': MANAGERS,
  'POST /users': MANAGERS_OF_NOVA,
  'PUT /users/{id}': MANAGERS_OF_NOVA,
  'POST /users/{id}/token': MANAGERS_OF_NOVA,
  'POST /users/{id}/password': MANAGERS_OF_NOVA,
  'GET /approvals': READERS,
  'GET /approvals/{id}/file': [BANK_READER, BANK_A2A, BANK, BANK_4],
  'POST /approvals/{id}/approve': [BANK_A2A, BANK, BANK_4],
  'POST /approvals/{id}/reject': [BANK_A2A, BANK, BANK_4],
  'GET /alerts': OVERSEERS,
  'GET /expectations': OVERSEERS,
  'GET /corrections': READERS,
  'POST /alerts/{id}/decision': NOVAS_NCB,
  'GET /audit-trail': READERS,

  'GET /pools': READERS,
  'GET /pools/{id}': READERS_OF_NOVA,
  'GET /pools/{id}/accounts': READERS_OF_NOVA,
  'GET /pools/{id}/journal': READERS_OF_NOVA,
  'GET /pools/{id}/history': READERS_OF_NOVA,
  'GET /pools/{id}/maturities': READERS_OF_NOVA,
  'POST /pools/{id}/what-if': READERS_OF_NOVA,
  'GET /pools/{id}/forecast': READERS_OF_NOVA,
  'GET /pools/{id}/changes': READERS_OF_NOVA,
  'GET /pools/{id}/credit-freezings': READERS_OF_NOVA,
  'PUT /pools/{id}/credit-freezings/{purpose}': ACTING_FOR_NOVA,
  'PUT /pools/{id}/maximum-credit-line': ACTING_FOR_NOVA,
  'PUT /pools/{id}/limits': NOVAS_NCB,
  'GET /groups/{bic}': READERS_OF_NOVA,

  'GET /pools/{id}/positions': READERS_OF_NOVA,
  'POST /pools/{id}/realisation': NOVAS_NCB,
  'POST /pools/{id}/position-corrections': MANAGERS_OF_NOVA,
  'GET /custody': OVERSEERS,
  'GET /instructions': READERS,
  'POST /instructions': INSTRUCTORS,
  'POST /instruction-files': INSTRUCTORS,
  'GET /instructions/{id}': READERS_OF_NOVA,
  'GET /instructions/{id}/messages': READERS_OF_NOVA,
  'POST /instructions/{id}/cancellation': ACTING_FOR_NOVA,

  'GET /claims': READERS,
  'GET /claims/{id}': READERS_OF_NOVA,
  'GET /claims/{id}/history': READERS_OF_NOVA,
  'POST /claims/{id}/instructions': ACTING_FOR_NOVA,
  'GET /claim-files': READERS,
  'GET /claim-files/{id}': READERS_OF_NOVA,
  'GET /claim-files/{id}/instructions': READERS_OF_NOVA,
  'POST /feeds/credit-claims': INSTRUCTORS,

  'GET /pools/{id}/triparty': READERS_OF_NOVA,
  'GET /pools/{id}/triparty-decreases': READERS_OF_NOVA,
  'GET /pools/{id}/triparty-agents': READERS_OF_NOVA,
  'PUT /pools/{id}/triparty-agents': MANAGERS_OF_NOVA,
  'GET /pools/{id}/external-collateral': READERS_OF_NOVA,
  'POST /feeds/positions': MANAGERS,
  'POST /feeds/external-collateral': NCBS,
  'GET /emergency-liquidity': READERS,
  'POST /feeds/emergency-liquidity': NCBS,
  'GET /collateral-data': OVERSEERS,
  'POST /collateral-data': [OPERATOR],

  'GET /corporate-events': READERS,
  'GET /corporate-events/{id}': READERS_OF_NOVA,
  'GET /corporate-events/{id}/entitlements': READERS_OF_NOVA,
  'GET /corporate-events/{id}/movements': READERS_OF_NOVA,
  'GET /corporate-events/{id}/elections': READERS_OF_NOVA,
  'POST /corporate-events/{id}/elections': ACTING_FOR_NOVA,
  'POST /elections/{id}/cancellation': ACTING_FOR_NOVA,

  'GET /pools/{id}/statements/{kind}': READERS_OF_NOVA,
  'GET /parties/{bic}/subscriptions': READERS_OF_NOVA,
  'PUT /parties/{bic}/subscriptions': ACTING_FOR_NOVA,
  'GET /invoices': READERS,
  'GET /breaks': OVERSEERS,
  'GET /day-files': [OPERATOR],
  'GET /day-files/{date}/{fileSet}/{name}': [OPERATOR],

  'GET /pools/{id}/operations': READERS_OF_NOVA,
  'GET /pools/{id}/payments': READERS_OF_NOVA,
  'GET /pools/{id}/credit-requests': READERS_OF_NOVA,
  'GET /pools/{id}/debts': READERS_OF_NOVA,
  'POST /pools/{id}/debts/{debt}/retry': NOVAS_NCB,
  'POST /pools/{id}/debts/{debt}/settlement': NOVAS_NCB,
  'POST /pools/{id}/operations/{reference}/corrections': NOVAS_NCB,
  'GET /pools/{id}/realisations': READERS_OF_NOVA,
  'POST /pools/{id}/realisation/proceeds': NOVAS_NCB,
  'POST /pools/{id}/marginal-lending': ACTING_FOR_NOVA,
  'POST /pools/{id}/early-repayments': ACTING_FOR_NOVA,
  'POST /pools/{id}/payments/{payment}/partial-settlement': NOVAS_NCB,

  'GET /parties': READERS,
  'GET /parties/{bic}': READERS_OF_NOVA,
  'GET /parties/{bic}/readiness': READERS_OF_NOVA,
  'PUT /parties/{bic}/profile': MANAGERS_OF_NOVA,
  'PUT /parties/{bic}/blocks': NOVAS_NCB,
  'PUT /parties/{bic}/controls': NOVAS_NCB,
  'GET /accounts': READERS,
  'GET /routes': READERS,
  'GET /assets': READERS,
  'GET /assets/{isin}': READERS,
  'GET /feeds': OVERSEERS,
  'GET /feeds/{feed}/template': EVERYONE,
  'GET /instruction-files/template': EVERYONE,
  'GET /market-data/guards': OVERSEERS,
  'PUT /market-data/guards': [OPERATOR],
  'GET /market-data/held': OVERSEERS,
  'POST /market-data/held/decision': [OPERATOR],
  'POST /feeds/eligible-assets': [OPERATOR],
  'POST /feeds/prices': [OPERATOR],
  'POST /feeds/asset-terms': [OPERATOR],
  'POST /feeds/fx-rates': [OPERATOR],
  'POST /feeds/haircuts': [OPERATOR],
  'POST /feeds/institutions': [OPERATOR],
  'POST /feeds/key-rates': [OPERATOR],
  'POST /feeds/close-links': MANAGERS,
  'POST /feeds/parties': MANAGERS,
  'POST /feeds/routes': MANAGERS,
  'POST /feeds/allotments': NCBS,

  'GET /day': EVERYONE,
  'PUT /day/{date}/events/{name}': [OPERATOR],
  'GET /audit': [OPERATOR],
  'GET /backlog': [OPERATOR],
  'GET /sandbox/clock': EVERYONE,
  'POST /sandbox/clock': [OPERATOR],
  'GET /sandbox/simulators/t2s': [OPERATOR],
  'PUT /sandbox/simulators/t2s': [OPERATOR],
  'GET /sandbox/simulators/tpa': [OPERATOR],
  'PUT /sandbox/simulators/tpa': [OPERATOR],
  'GET /sandbox/simulators/csd': [OPERATOR],
  'PUT /sandbox/simulators/csd': [OPERATOR],
  'GET /sandbox/simulators/clm': [OPERATOR],
  'PUT /sandbox/simulators/clm': [OPERATOR],
};

export const PUBLIC = [
  'GET /health',
  'GET /health/live',
  'GET /health/ready',
  'GET /metrics',
  'GET /openapi.json',
  'POST /session',
  'POST /sandbox/users',
  'POST /sandbox/session',
];

/** Bodies that are valid, for routes that check the scope after the body. */
export const BODIES = {
  'POST /pools/{id}/what-if': { priceShiftPercent: '-5' },
  'PUT /pools/{id}/credit-freezings/{purpose}': { amount: '0' },
  'PUT /pools/{id}/maximum-credit-line': { amount: null },
  'PUT /pools/{id}/limits': { relativeLimitPercent: '100', absoluteLimit: null },
  'POST /pools/{id}/marginal-lending': { reference: 'R', amount: '1' },
  'POST /pools/{id}/early-repayments': { reference: 'R', operation: 'O' },
  'POST /pools/{id}/realisation': { account: 'A', reason: 'R' },
  'POST /pools/{id}/realisation/proceeds': { amount: '1', reason: 'R' },
  'POST /pools/{id}/debts/{debt}/settlement': { outcome: 'written-off', reason: 'R' },
  'POST /pools/{id}/operations/{reference}/corrections': { action: 'withdraw', reason: 'R' },
  'POST /pools/{id}/position-corrections': {
    account: 'DE-NOVA-SEC1',
    isin: PAR,
    change: '-99000000',
    reason: 'R',
  },
  'POST /claims/{id}/instructions': { type: 'MOB' },
  'PUT /pools/{id}/triparty-agents': { agents: [] },
  'POST /corporate-events/{id}/elections': { account: 'DE-NOVA-SEC1', option: '009' },
  'PUT /parties/{bic}/subscriptions': { reports: [] },
  'POST /users': { id: 'new-user', party: 'NOVADEF0XXX', roles: ['counterparty-reader'] },
  'PUT /users/{id}': { roles: ['counterparty-reader'], active: true },
  'POST /approvals/{id}/reject': { reason: 'R' },
  'POST /alerts/{id}/decision': { verdict: 'rejected', reason: 'R' },
  'PUT /parties/{bic}/profile': { profile: 'lenient' },
  'PUT /parties/{bic}/blocks': { areas: [], reason: 'R' },
  'PUT /parties/{bic}/controls': { demobilisationThreshold: null, holdsConcentrations: false },
};
