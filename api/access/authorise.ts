import type { Request } from 'express';
import { TLSSocket } from 'node:tls';
import { grantOf, type Privilege } from '../../domain/access/roles';
import type { Actor } from '../../domain/access/scope';
import type { Repositories } from '../../entities/repositories';
import { Problem } from '../problem';
import type { Api, Identity, Route } from '../route';
import { comparableDn, hashToken } from './accounts';
import { scopeKeyOf } from './entries';
import { actorOfSession, csrfTokenOf } from './sign-in';

/** Browsers share cookies between ports, so each installation has a name of its own. */
export const cookieNameOf = ({ installation }: Api): string => `ecms-${installation}`;

function sessionSecretIn(api: Api, request: Request): string | undefined {
  return new RegExp(`(?:^|; *)${cookieNameOf(api)}=([\\w-]+)`).exec(request.get('cookie') ?? '')?.[1];
}

/** The subject of a client certificate that the configured authority has signed, most specific part first. */
function distinguishedNameOf({ socket }: Request): string | undefined {
  const certificate =
    socket instanceof TLSSocket && socket.authorized ? socket.getPeerX509Certificate() : undefined;
  return certificate?.subject.split('\n').reverse().join(',');
}

/** A browser says where a request comes from, and a page cannot make it lie. */
export function refuseOtherSites(request: Request): void {
  if (!['same-origin', 'none', undefined].includes(request.get('sec-fetch-site')))
    throw new Problem(403, 'The request comes from another site');
}

function unknown(detail: string): never {
  throw new Problem(401, detail);
}

/** By token, else by session cookie, else by client certificate. */
export async function identify(api: Api, request: Request): Promise<Identity> {
  const { db } = api.services;
  const token = /^Bearer +(\S+)$/i.exec(request.get('authorization') ?? '')?.[1];
  if (token !== undefined)
    return {
      actor: (await db.users.actorBy('token_hash', hashToken(token))) ?? unknown('The token is not valid'),
    };

  const session = sessionSecretIn(api, request);
  if (session !== undefined) {
    const actor = (await actorOfSession(db, session)) ?? unknown('The session has ended. Sign in again.');
    if (request.method !== 'GET' && request.get('x-csrf-token') !== csrfTokenOf(session))
      throw new Problem(403, 'The header X-CSRF-Token is missing or wrong');
    return { actor, session };
  }

  const name =
    distinguishedNameOf(request) ?? unknown('Send your token in the header "Authorization: Bearer TOKEN"');
  // A browser would present the certificate for any site's page.
  refuseOtherSites(request);
  const actor = await db.users.actorBy('distinguished_name', comparableDn(name));
  return actor && grantOf(actor.roles, 'messages:send')
    ? { actor }
    : unknown(`No A2A user has the distinguished name ${name}`);
}

export function authorise(actor: Actor, privilege: Privilege): 'two-eyes' | 'four-eyes' {
  const grant = grantOf(actor.roles, privilege);
  if (!grant) throw new Problem(403, `User ${actor.user} lacks the privilege ${privilege}`);
  return grant;
}

/** For work that has taken a while: `now` must still have what `then` was admitted with. */
export function refuseChangedRights(then: Actor, now: Actor, access: Route['access']): void {
  const isSameGrant = access === 'any-user' || authorise(now, access) === grantOf(then.roles, access);
  if (!isSameGrant || scopeKeyOf(now) !== scopeKeyOf(then))
    throw new Problem(403, `The rights of user ${now.user} have changed during the request`);
}

/** The last step of a change, which may have waited for locks since its user was identified. */
export async function confirmRights(db: Repositories, actor: Actor, access: Route['access']): Promise<void> {
  const now =
    (await db.users.actorBy('id', actor.user)) ?? unknown(`User ${actor.user} has been deactivated`);
  refuseChangedRights(actor, now, access);
}

export function refuseNarrowed({ dataScope, user }: Actor, why: string): void {
  if (dataScope) throw new Problem(403, `${why}, and the data scope of user ${user} is narrower`);
}
