import { Any } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { createUser } from '../../activities/access/users';
import { readClock } from '../../activities/day/clock';
import { ROLE_NAMES, ROLES } from '../../domain/access/roles';
import { isInScope } from '../../domain/access/scope';
import { berlinTimestamp } from '../../domain/dates';
import { Alert, AuditEvent, Party, User } from '../../entities';
import { notFound, Problem } from '../problem';
import { route } from '../route';
import { bic, findPage, given, pageOf, paging, text } from '../schemas';
import { auditEventSchema, viewAuditEvent } from './audit-trail';

const userSchema = z.object({
  id: z.string(),
  party: z.string(),
  roles: z.array(z.enum(ROLE_NAMES)),
  dataScope: z.array(z.string()).nullable(),
});

const getMe = route({
  method: 'get',
  path: '/api/v1/me',
  summary: 'The user that the token belongs to, and the business clock',
  access: 'any-user',
  answer: userSchema.extend({ now: z.string(), businessDate: z.string() }),
  async handle({ manager, actor: { user, party, roles, dataScope } }) {
    const { now, businessDate } = await readClock(manager);
    return { id: user, party, roles, dataScope, now: berlinTimestamp(now), businessDate };
  },
});

const listUsers = route({
  method: 'get',
  path: '/api/v1/users',
  summary: 'The users of the parties in scope',
  access: 'users:manage',
  query: paging,
  answer: pageOf(userSchema),
  async handle({ manager, actor, query }) {
    const search = {
      ...query,
      where: { party: Any(await partiesInScope(manager, actor)) },
      order: { id: 'ASC' } as const,
    };
    return findPage(manager, User, search, ({ id, party, roles, dataScope }) => ({
      id,
      party,
      roles,
      dataScope,
    }));
  },
});

const postUser = route({
  method: 'post',
  path: '/api/v1/users',
  summary: 'Create a user. Its token is in the answer, and is never shown again',
  access: 'users:manage',
  body: z.strictObject({
    id: z
      .string()
      .regex(/^[a-z0-9][a-z0-9.@_-]{1,63}$/, 'must be 2 to 64 lower-case letters, digits or . @ _ -'),
    party: bic,
    roles: z.array(z.enum(ROLE_NAMES)).min(1),
    dataScope: z.array(bic).min(1).optional().describe('Narrows the user to these parties'),
  }),
  status: 201,
  answer: userSchema.extend({ token: z.string() }),
  async handle({ manager, actor, body, transact }) {
    const party = await manager.findOneBy(Party, { bic: body.party });
    if (!party || !isInScope(actor, party)) return notFound(`party ${body.party}`);
    const misfit = body.roles.find((role) => ROLES[role].partyType !== party.type);
    if (misfit) throw new Problem(422, `Role ${misfit} is not for a party of type ${party.type}`);

    // A user with a narrowed scope must not make one that reaches further than itself.
    const { dataScope: own } = actor;
    const dataScope = own
      ? (body.dataScope ?? own).filter((each) => own.includes(each))
      : (body.dataScope ?? null);
    const user = { ...body, dataScope };
    const token = await transact((tx) => createUser(tx, user));
    if (token === undefined) throw new Problem(409, `The user id ${body.id} is taken`);
    return { ...user, token };
  },
});

const listAuditTrail = route({
  method: 'get',
  path: '/api/v1/audit-trail',
  summary: 'Who did what and when, newest first',
  access: 'audit:read',
  query: paging.extend({ subject: text(100).optional(), action: text(100).optional() }),
  answer: pageOf(auditEventSchema),
  async handle({ manager, actor, query: { limit, offset, ...filters } }) {
    const where = { ...given(filters), party: Any(await partiesInScope(manager, actor)) };
    return findPage(manager, AuditEvent, { limit, offset, where, order: { id: 'DESC' } }, viewAuditEvent);
  },
});

const listAlerts = route({
  method: 'get',
  path: '/api/v1/alerts',
  summary: 'What an NCB should look at, newest first',
  access: 'alerts:read',
  query: paging,
  answer: pageOf(
    z.object({
      at: z.string(),
      counterparty: z.string(),
      kind: z.string(),
      subject: z.string(),
      text: z.string(),
    }),
  ),
  async handle({ manager, actor, query }) {
    const where = { counterparty: Any(await partiesInScope(manager, actor)) };
    return findPage(manager, Alert, { ...query, where, order: { id: 'DESC' } }, (alert) => ({
      at: berlinTimestamp(alert.at),
      counterparty: alert.counterparty,
      kind: alert.kind,
      subject: alert.subject,
      text: alert.text,
    }));
  },
});

export const ACCESS_ROUTES = [getMe, listUsers, postUser, listAuditTrail, listAlerts];
