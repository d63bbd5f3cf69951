import { z } from 'zod';
import { transact } from '../../activities/ledger/transaction';
import { PARTY_TYPES } from '../../domain/access/parties';
import { grantOf, type Privilege, PRIVILEGES } from '../../domain/access/roles';
import type { Actor } from '../../domain/access/scope';
import { berlinTimestamp } from '../../domain/dates';
import { Problem } from '../problem';
import { type Api, publicRoute, Reply, route, type Visit } from '../route';
import { text } from '../schemas';
import { setPassword } from './accounts';
import { cookieNameOf } from './authorise';
import {
  type Checked,
  checkPassword,
  closeSession,
  csrfTokenOf,
  isStillValid,
  keepSessionAlive,
  openSession,
  THROTTLE_MINUTES,
} from './sign-in';
import { userSchema } from './users';

const PATH = '/api/v1/session';
const PRIVILEGE_NAMES = Object.keys(PRIVILEGES) as Privilege[];
const nothing = z.object({});

function settingCookie(api: Api, value: string, attributes: string): Reply {
  return new Reply(200, {}, 'application/json', {
    'Set-Cookie': `${cookieNameOf(api)}=${value}; Path=/; HttpOnly; SameSite=Strict${attributes}`,
  });
}

const WRONG = 'The user or the password is wrong';

export async function signIn(visit: Visit, actor: Actor | Checked): Promise<Reply> {
  const secret = await transact(visit.services, { user: actor.user }, async (tx) => {
    if ('passwordHash' in actor && !(await isStillValid(tx, actor))) throw new Problem(401, WRONG);
    return openSession(tx, actor, visit.address);
  });
  return settingCookie(visit, secret, visit.isSecure ? '; Secure' : '');
}

async function actorWithPassword(
  { services }: Api,
  user: string,
  password: string,
  address: string,
  status: number,
): Promise<Checked> {
  const outcome = await checkPassword(services.db, user, password, address);
  if (outcome === 'throttled')
    throw new Problem(429, `Too many attempts have failed. Try again in ${THROTTLE_MINUTES} minutes.`);
  if (outcome === 'wrong') throw new Problem(status, WRONG);
  return outcome;
}

const postSession = publicRoute({
  method: 'post',
  path: PATH,
  summary:
    'Sign in with a password. The session is a cookie, and changes need the csrfToken of /me as X-CSRF-Token',
  body: z.strictObject({ user: text(64), password: text(200) }),
  answer: nothing,
  handle: async (visit) =>
    signIn(
      visit,
      await actorWithPassword(
        visit,
        visit.body.user.trim().toLowerCase(),
        visit.body.password,
        visit.address,
        401,
      ),
    ),
});

const OWN = { method: 'post', access: 'any-user', isDirect: true, answer: nothing } as const;

const postActivity = route({
  ...OWN,
  path: `${PATH}/activity`,
  summary: 'Say that the person is still there. Nothing else puts off the idle time-out',
  async handle({ db, session }) {
    if (session !== undefined) await keepSessionAlive(db, session);
    return {};
  },
});

const postEnd = route({
  ...OWN,
  path: `${PATH}/end`,
  summary: 'Sign out',
  async handle(call) {
    if (call.session !== undefined) await closeSession(call.db, call.session);
    return settingCookie(call, '', '; Max-Age=0');
  },
});

const postOwnPassword = route({
  ...OWN,
  path: '/api/v1/me/password',
  summary: 'Change your own password, which ends your sessions',
  body: z.strictObject({
    current: text(200),
    password: text(200).min(12, 'must have at least 12 characters'),
  }),
  async handle(call) {
    const checked = await actorWithPassword(
      call,
      call.actor.user,
      call.body.current,
      `of ${call.actor.user}`,
      422,
    );
    await call.transact(async (tx) => {
      if (!(await isStillValid(tx, checked))) throw new Problem(422, WRONG);
      await setPassword(tx, { id: checked.user, party: checked.party }, call.body.password);
    });
    return {};
  },
});

const meSchema = userSchema.pick({ id: true, party: true, roles: true, dataScope: true }).extend({
  partyName: z.string(),
  partyType: z.enum(PARTY_TYPES),
  privileges: z.array(z.enum(PRIVILEGE_NAMES)),
  fourEyes: z.boolean(),
  now: z.string(),
  businessDate: z.string(),
  isSandbox: z.boolean(),
  workflowsUrl: z.string().nullable().describe("Where the Temporal UI shows this installation's workflows"),
  csrfToken: z.string().nullable(),
});
export type MeView = z.output<typeof meSchema>;

const getMe = route({
  method: 'get',
  path: '/api/v1/me',
  summary: 'The user, what it may do, and the business clock',
  access: 'any-user',
  answer: meSchema,
  async handle({ db, actor: { user, party, partyType, roles, dataScope }, session, workflowsUrl }) {
    const { now, businessDate, isPinned } = await db.installation.readClock();
    const privileges = PRIVILEGE_NAMES.filter((privilege) => grantOf(roles, privilege));
    return {
      id: user,
      party,
      partyName: (await db.parties.findOneByOrFail({ bic: party })).name,
      partyType,
      roles,
      dataScope,
      privileges,
      fourEyes: privileges.some((privilege) => grantOf(roles, privilege) === 'four-eyes'),
      now: berlinTimestamp(now),
      businessDate,
      isSandbox: isPinned,
      workflowsUrl: ['ncb', 'operator'].includes(partyType) ? workflowsUrl : null,
      csrfToken: session === undefined ? null : csrfTokenOf(session),
    };
  },
});

export const SESSION_ROUTES = [postSession, postActivity, postEnd, getMe, postOwnPassword];
