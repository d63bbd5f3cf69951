import { ECMS_BIC, type PartyType } from './parties';
import type { Profile } from './profiles';
import type { RoleName } from './roles';

/** An authenticated user. */
export interface Actor {
  user: string;
  party: string;
  partyType: PartyType;
  /** The NCB of a counterparty. */
  ncb: string | null;
  roles: RoleName[];
  /** When set, the only parties whose data the user touches, within what its own party may. */
  dataScope: string[] | null;
  /** Of its party. Lenient unless it is set. */
  profile?: Profile | null;
}

/** For what the system does on the operator's behalf. */
export const OPERATOR: Actor = {
  user: 'operator',
  party: ECMS_BIC,
  partyType: 'operator',
  ncb: null,
  roles: ['operator'],
  dataScope: null,
};

export interface ScopedParty {
  bic: string;
  ncb: string | null;
}

/** The operator reaches every party, an NCB itself and its counterparties, and any other party itself. */
export function isInScope(actor: Actor, party: ScopedParty): boolean {
  if (actor.dataScope && !actor.dataScope.includes(party.bic)) return false;
  return actor.partyType === 'operator' || actor.party === party.bic || actor.party === party.ncb;
}
