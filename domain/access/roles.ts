import type { PartyType } from './parties';

export const PRIVILEGES = {
  'messages:read': "Collect the party's outbound messages, or have them pushed",
  'messages:send': 'Send messages over A2A',
  'pools:read': 'Read pools, positions, instructions and the journal',
  'reference-data:read': 'Read parties, accounts, routes and assets',
  'audit:read': 'Read the audit trail and the approvals',
  'alerts:read': 'Read alerts',
  'tasks:decide': 'Decide on held instructions, and acknowledge alerts',
  'counterparties:control':
    'Block a counterparty, set its approval thresholds, realise its collateral, and merge it into another',
  'custody:read': 'Read the holdings on external accounts',
  'securities:instruct': 'Mobilise, demobilise, transfer, elect, vote and cancel',
  'claims:instruct': 'Register, update, mobilise and demobilise credit claims',
  'credit:manage':
    'Ask for marginal or contingency lending, repay early, and set credit freezing and the maximum credit line',
  'operations:manage': 'Load allotments, and settle the covered part of a payment',
  'positions:load': 'Take opening balances over from another system',
  'totals:report': 'Load the totals of external collateral and emergency liquidity assistance',
  'reports:subscribe': 'Choose the reports that come at each end of day',
  'limits:set': "Set a pool's relative and absolute limit, and which further credit claims the NCB admits",
  'market-data:load': 'Load market-wide feeds',
  'parties:manage': 'Load and close parties, pools, accounts and routes, and load close links and tax rates',
  'users:manage': 'Create and change users, tokens and passwords',
  'system:operate':
    "Move the day's events, declare a contingency, audit the books, download the data feed and the archive, and control a sandbox",
  't2s:report': 'Report settlement statuses and confirmations',
  'triparty:report': 'Report flows and stocks, and allege decreases',
  'csd:report': 'Announce and confirm corporate actions and meetings, and send penalties and invoices',
  'clm:report': 'Answer credit line orders and payments, and report overdrafts',
} as const;
export type Privilege = keyof typeof PRIVILEGES;

export interface Role {
  partyType: PartyType;
  privileges: readonly Privilege[];
  /** Nothing that the user enters under this role takes effect without a second user. */
  fourEyes?: true;
}

const MESSAGING = ['messages:read', 'messages:send'] as const;
const READING = ['pools:read', 'reference-data:read', 'audit:read'] as const;
const COUNTERPARTY = [
  ...READING,
  'securities:instruct',
  'claims:instruct',
  'credit:manage',
  'reports:subscribe',
] as const;
const NCB_READING = [...READING, 'alerts:read', 'custody:read'] as const;
const NCB = [
  ...NCB_READING,
  'securities:instruct',
  'claims:instruct',
  'credit:manage',
  'reports:subscribe',
  'totals:report',
  'positions:load',
  'limits:set',
  'operations:manage',
  'tasks:decide',
  'counterparties:control',
  'parties:manage',
  'users:manage',
] as const;

export const ROLES = {
  operator: {
    partyType: 'operator',
    privileges: [
      ...NCB_READING,
      'market-data:load',
      'positions:load',
      'parties:manage',
      'users:manage',
      'system:operate',
    ],
  },
  'ncb-reader': { partyType: 'ncb', privileges: NCB_READING },
  'ncb-officer': { partyType: 'ncb', privileges: [...NCB, ...MESSAGING] },
  'ncb-officer-four-eyes': { partyType: 'ncb', privileges: NCB, fourEyes: true },
  'counterparty-reader': { partyType: 'counterparty', privileges: READING },
  'counterparty-a2a': { partyType: 'counterparty', privileges: [...COUNTERPARTY, ...MESSAGING] },
  'collateral-manager': { partyType: 'counterparty', privileges: COUNTERPARTY },
  'collateral-manager-four-eyes': { partyType: 'counterparty', privileges: COUNTERPARTY, fourEyes: true },
  'csd-a2a': { partyType: 'csd', privileges: [...MESSAGING, 'csd:report'] },
  'tpa-a2a': { partyType: 'tpa', privileges: [...MESSAGING, 'triparty:report'] },
  't2s-a2a': { partyType: 't2s', privileges: [...MESSAGING, 't2s:report'] },
  'clm-a2a': { partyType: 'clm', privileges: [...MESSAGING, 'clm:report'] },
} as const satisfies Record<string, Role>;
export type RoleName = keyof typeof ROLES;

export const ROLE_NAMES = Object.keys(ROLES) as RoleName[];

/** How a user's roles grant a privilege, if at all. A two-eyes grant wins over a four-eyes one. */
export function grantOf(
  roles: readonly RoleName[],
  privilege: Privilege,
): 'two-eyes' | 'four-eyes' | undefined {
  const granting = roles
    .map((name): Role => ROLES[name])
    .filter((role) => role.privileges.includes(privilege));
  if (granting.length === 0) return undefined;
  return granting.every((role) => role.fourEyes) ? 'four-eyes' : 'two-eyes';
}
