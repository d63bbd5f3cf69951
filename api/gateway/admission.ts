import { BACK_OFFICE_RECEIVERS } from '../../activities/back-office/receivers';
import { CLAIM_RECEIVERS } from '../../activities/claims/receivers';
import { DATA_RECEIVERS } from '../../activities/collateral-data/receivers';
import { ELECTION_RECEIVERS } from '../../activities/corporate-actions/election-receivers';
import { EVENT_RECEIVERS } from '../../activities/corporate-actions/receivers';
import { POOL_RECEIVERS } from '../../activities/credit/credit-line-receivers';
import { CREDIT_RECEIVERS } from '../../activities/credit/receivers';
import type { Receiver } from '../../activities/ledger/receiver';
import { PENALTY_RECEIVERS } from '../../activities/penalties/receiver';
import { SECURITIES_RECEIVERS } from '../../activities/securities/receivers';
import { TRIPARTY_RECEIVERS } from '../../activities/triparty/receivers';
import { ECMS_BIC } from '../../domain/access/parties';
import { grantOf } from '../../domain/access/roles';
import type { Actor } from '../../domain/access/scope';
import { MESSAGE_RULES as RULES } from '../../domain/rules';
import { type Fault, FaultyMessage } from '../../messages/fault';
import type { Header } from '../../messages/gateway/header';
import { familyOf } from '../../messages/gateway/profiles';

export const RECEIVERS = [
  ...SECURITIES_RECEIVERS,
  ...POOL_RECEIVERS,
  ...CREDIT_RECEIVERS,
  ...CLAIM_RECEIVERS,
  ...TRIPARTY_RECEIVERS,
  ...DATA_RECEIVERS,
  ...EVENT_RECEIVERS,
  ...ELECTION_RECEIVERS,
  ...BACK_OFFICE_RECEIVERS,
  ...PENALTY_RECEIVERS,
];

function* addressFaults({ from, to, ncb }: Header, actor: Actor): Iterable<Fault> {
  if (from !== actor.party) {
    const cause = `The sender is ${from}, but user ${actor.user} belongs to ${actor.party}`;
    yield { rule: RULES.sender, cause, path: '/AppHdr/Fr' };
  } else if (ncb !== null && actor.ncb !== null && ncb !== actor.ncb) {
    const cause = `Othr/Id is ${ncb}, but the sender's NCB is ${actor.ncb}`;
    yield { rule: RULES.senderNcb, cause, path: '/AppHdr/Fr' };
  }
  if (to !== ECMS_BIC)
    yield { rule: RULES.receiver, cause: `The receiver is ${to}, not ${ECMS_BIC}`, path: '/AppHdr/To' };
}

/** Checks that this user may send this message, and finds what receives it. */
export function admit(header: Header, actor: Actor): Receiver {
  const faults = [...addressFaults(header, actor)];
  if (faults.length > 0) throw new FaultyMessage(...faults);

  const candidates = RECEIVERS.filter(({ family }) => family === familyOf(header.type));
  if (candidates.length === 0) {
    throw new FaultyMessage({
      rule: RULES.knownType,
      cause: `The ECMS sends ${header.type}, and does not receive it`,
    });
  }
  const receiver = candidates.find(({ privilege }) => grantOf(actor.roles, privilege) === 'two-eyes');
  if (receiver) return receiver;
  throw new FaultyMessage({ rule: RULES.permitted, cause: `User ${actor.user} may not send ${header.type}` });
}
