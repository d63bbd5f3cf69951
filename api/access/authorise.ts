import type { EntityManager } from 'typeorm';
import { authenticate } from '../../activities/access/users';
import { grantOf, type Privilege } from '../../domain/access/roles';
import type { Actor } from '../../domain/access/scope';
import { Problem } from '../problem';

export async function identify(manager: EntityManager, authorization: string | undefined): Promise<Actor> {
  const token = /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1];
  if (token === undefined)
    throw new Problem(401, 'Send your token in the header "Authorization: Bearer TOKEN"');
  const actor = await authenticate(manager, token);
  if (!actor) throw new Problem(401, 'The token is not valid');
  return actor;
}

export function authorise(actor: Actor, privilege: Privilege, changesSomething: boolean): void {
  const grant = grantOf(actor.roles, privilege);
  if (!grant) throw new Problem(403, `User ${actor.user} lacks the privilege ${privilege}`);
  if (grant === 'four-eyes' && changesSomething) {
    throw new Problem(
      403,
      `User ${actor.user} holds ${privilege} under four eyes, and cannot make a change alone`,
    );
  }
}
