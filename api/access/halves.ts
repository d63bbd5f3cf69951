import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { RawInput } from '../../entities/access/approval';
import type { Route } from '../route';
import type { Handover } from './holders';
import { passwordFrom } from './passwords';
import { tokenFrom } from './secrets';

const halvesQuery = (): z.ZodType =>
  z.strictObject({
    halves: z
      .enum(['true', 'false'])
      .optional()
      .describe(
        'Keeps the request for approval, whoever makes it. Its author is given the first half of the secret, and its approver the second',
      ),
  });

/** A route that hands out a secret takes one of these as its query, and is known by it. */
export const IN_HALVES = { token: halvesQuery(), password: halvesQuery() };

export const halfField = { half: z.literal('second').optional().describe('The secret is only that half') };

export const halfOf = ({ firstHalfHash }: Handover): { half?: 'second' } =>
  firstHalfHash === null ? {} : { half: 'second' };

export function secretInHalves(route: Route, { query }: RawInput): keyof typeof IN_HALVES | undefined {
  if (query.halves !== 'true') return undefined;
  return (['token', 'password'] as const).find((secret) => route.query === IN_HALVES[secret]);
}

export const firstHalfOf = (secret: keyof typeof IN_HALVES): string =>
  (secret === 'token' ? tokenFrom : passwordFrom)(randomBytes(32));
