import { Any, Not } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { PARTY_TYPES } from '../../domain/access/parties';
import { ROLE_NAMES, type RoleName, ROLES } from '../../domain/access/roles';
import type { Actor } from '../../domain/access/scope';
import { unique } from '../../domain/collections';
import { User } from '../../entities';
import { findPage, pageOf, paging } from '../lists';
import { notFound, Problem } from '../problem';
import { partyInScope } from '../reference-data/parties';
import { type Call, route } from '../route';
import { bic, byId, text } from '../schemas';
import { changeUser, comparableDn, createUser, replacePassword, replaceToken } from './accounts';
import { halfField, halfOf, IN_HALVES } from './halves';
import { handoverIn } from './holders';

export const userId = z
  .string()
  .regex(/^[a-z0-9][a-z0-9.@_-]{1,63}$/, 'must be 2 to 64 lower-case letters, digits or . @ _ -');

export const userSchema = z.object({
  id: z.string(),
  party: z.string(),
  roles: z.array(z.enum(ROLE_NAMES)),
  dataScope: z.array(z.string()).nullable(),
  active: z.boolean(),
  distinguishedName: z.string().nullable(),
  heldBy: z.array(z.string()).describe('The users who count as this one when pairs are judged'),
});
export type UserView = z.output<typeof userSchema>;

const viewUser = ({ id, party, roles, dataScope, active, distinguishedName, holders }: User): UserView => ({
  id,
  party,
  roles,
  dataScope,
  active,
  distinguishedName,
  heldBy: unique(holders.map(({ user }) => user)).sort(),
});

const rights = {
  roles: z.array(z.enum(ROLE_NAMES)).min(1),
  dataScope: z.array(bic).min(1).optional().describe('Narrows the user to these parties'),
};

/** A user with a narrowed scope must not make one that reaches further than itself. */
function narrowed({ dataScope: own }: Actor, asked: string[] | undefined): string[] | null {
  return own ? (asked ?? own).filter((each) => own.includes(each)) : (asked ?? null);
}

async function checkRoles(call: Call, party: string, roles: RoleName[]): Promise<void> {
  const { type } = await partyInScope(call, party);
  const misfit = roles.find((role) => ROLES[role].partyType !== type);
  if (misfit) throw new Problem(422, `Role ${misfit} is not for a party of type ${type}`);
}

/** Whoever can replace a user's token can act as that user, so it must not reach further than the caller. */
async function userInPath({ db, actor, params }: Call<{ id: string }>): Promise<User> {
  const user = await db.users.findOneBy({
    id: params.id,
    party: Any(await partiesInScope(db, actor)),
  });
  const reachesFurther =
    actor.dataScope &&
    user?.party === actor.party &&
    !user.dataScope?.every((each) => actor.dataScope?.includes(each));
  return user && !reachesFurther ? user : notFound(`user ${params.id}`);
}

const MANAGING = { access: 'users:manage' } as const;

const listUsers = route({
  ...MANAGING,
  method: 'get',
  path: '/api/v1/users',
  summary: 'The users of the parties in scope',
  query: paging.extend({ party: bic.optional() }),
  answer: pageOf(userSchema),
  async handle({ db, actor, query }) {
    const party = Any((await partiesInScope(db, actor)).filter((each) => each === (query.party ?? each)));
    return findPage(
      db.users,
      { ...query, where: { party }, order: { id: 'ASC' }, searchIn: ['id'] },
      viewUser,
    );
  },
});

const roleSchema = z.object({
  name: z.string(),
  partyType: z.enum(PARTY_TYPES),
  privileges: z.array(z.string()),
});
export type RoleView = z.output<typeof roleSchema>;

const listRoles = route({
  ...MANAGING,
  method: 'get',
  path: '/api/v1/roles',
  summary: 'The predefined roles',
  answer: pageOf(roleSchema),
  handle: () =>
    Promise.resolve({
      total: ROLE_NAMES.length,
      items: ROLE_NAMES.map((name) => ({
        name,
        partyType: ROLES[name].partyType,
        privileges: [...ROLES[name].privileges],
      })),
    }),
});

const postUser = route({
  ...MANAGING,
  method: 'post',
  path: '/api/v1/users',
  summary: 'Create a user',
  query: IN_HALVES.token,
  body: z.strictObject({ id: userId, party: bic, ...rights }),
  status: 201,
  answer: userSchema.extend({ token: z.string().describe('Shown this once'), ...halfField }),
  async handle(call) {
    await checkRoles(call, call.body.party, call.body.roles);
    const user = { ...call.body, dataScope: narrowed(call.actor, call.body.dataScope) };
    return call.transact(async (tx) => {
      const handover = await handoverIn(tx, call.actor);
      const token = await createUser(tx, user, handover);
      if (token === undefined) throw new Problem(409, `The user id ${user.id} is taken`);
      return {
        ...viewUser(await tx.db.users.findOneByOrFail({ id: user.id })),
        token,
        ...halfOf(handover),
      };
    });
  },
});

const putUser = route({
  ...MANAGING,
  method: 'put',
  path: '/api/v1/users/{id}',
  summary: "Change a user's roles, scope, certificate name or status",
  params: byId,
  body: z.strictObject({
    ...rights,
    active: z.boolean(),
    distinguishedName: text(500).transform(comparableDn).optional(),
  }),
  answer: userSchema,
  async handle(call) {
    const user = await userInPath(call);
    if (user.id === call.actor.user) throw new Problem(422, 'Another user has to change your own rights');
    const { roles, active, distinguishedName = null } = call.body;
    await checkRoles(call, user.party, roles);
    if (
      distinguishedName !== null &&
      (await call.db.users.existsBy({ distinguishedName, id: Not(user.id) }))
    ) {
      throw new Problem(409, 'Another user has this distinguished name');
    }
    const settings = {
      roles,
      active,
      distinguishedName,
      dataScope: narrowed(call.actor, call.body.dataScope),
    };
    return call.transact(async (tx) => {
      await changeUser(tx, user, settings, await handoverIn(tx, call.actor));
      return viewUser(await tx.db.users.findOneByOrFail({ id: user.id }));
    });
  },
});

const postToken = route({
  ...MANAGING,
  method: 'post',
  path: '/api/v1/users/{id}/token',
  summary: "Replace a user's token",
  params: byId,
  query: IN_HALVES.token,
  answer: z.object({ token: z.string().describe('Shown this once'), ...halfField }),
  async handle(call) {
    const user = await userInPath(call);
    return call.transact(async (tx) => {
      const handover = await handoverIn(tx, call.actor);
      return { token: await replaceToken(tx, user, handover), ...halfOf(handover) };
    });
  },
});

const postPassword = route({
  ...MANAGING,
  method: 'post',
  path: '/api/v1/users/{id}/password',
  summary: 'Give a user a new random password',
  params: byId,
  query: IN_HALVES.password,
  answer: z.object({ password: z.string().describe('Shown this once'), ...halfField }),
  async handle(call) {
    const user = await userInPath(call);
    return call.transact(async (tx) => {
      const handover = await handoverIn(tx, call.actor);
      return { password: await replacePassword(tx, user, handover), ...halfOf(handover) };
    });
  },
});

export const USER_ROUTES = [listUsers, listRoles, postUser, putUser, postToken, postPassword];
