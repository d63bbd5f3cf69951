import { z } from 'zod';
import { hashToken } from '../access/accounts';
import { signIn } from '../access/session';
import { Problem } from '../problem';
import { publicRoute, type PublicRoute } from '../route';
import { text } from '../schemas';

export interface DemoSignIn {
  /** Whoever has it may be any of these users. It is in the link that the sandbox prints. */
  key: string;
  users: { id: string; description: string }[];
}

export function demoSessionRoutes({ key, users }: DemoSignIn): PublicRoute[] {
  const keyed = z.strictObject({ key: text(100) });
  const checkKey = (given: string): void => {
    if (hashToken(given) !== hashToken(key))
      throw new Problem(401, "The link is not this sandbox's. Use the one that it has printed.");
  };
  return [
    publicRoute({
      method: 'post',
      path: '/api/v1/sandbox/users',
      summary: 'The demo users that the sign-in link may be',
      body: keyed,
      answer: z.object({ users: z.array(z.object({ id: z.string(), description: z.string() })) }),
      handle({ body }) {
        checkKey(body.key);
        return Promise.resolve({ users });
      },
    }),
    publicRoute({
      method: 'post',
      path: '/api/v1/sandbox/session',
      summary: 'Sign in as a demo user, with the key of the sign-in link',
      body: keyed.extend({ user: z.enum(users.map(({ id }) => id)) }),
      answer: z.object({}),
      async handle(visit) {
        checkKey(visit.body.key);
        const actor = await visit.services.db.users.actorBy('id', visit.body.user);
        if (!actor) throw new Problem(401, `User ${visit.body.user} is not active`);
        return signIn(visit, actor);
      },
    }),
  ];
}
