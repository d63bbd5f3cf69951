import { z } from 'zod';
import { audit } from '../../audit';
import { route } from '../route';

export const auditRoute = route({
  method: 'get',
  path: '/api/v1/audit',
  summary: 'Recompute the books from the journal and the raw inputs, and list every difference',
  access: 'system:operate',
  answer: z.object({
    checks: z.array(
      z.object({
        name: z.string(),
        compared: z.number().int(),
        differences: z.array(z.string()),
        skipped: z.string().optional(),
      }),
    ),
  }),
  handle: async ({ services }) => ({
    checks: await services.db.session.lendTo(audit),
  }),
});
