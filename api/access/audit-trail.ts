import { z } from 'zod';
import { berlinTimestamp } from '../../domain/dates';
import type { AuditEvent } from '../../entities';

export const auditEventSchema = z.object({
  at: z.string(),
  businessDate: z.string(),
  party: z.string(),
  user: z.string().nullable().describe('Null for what the system did by itself'),
  action: z.string(),
  subject: z.string(),
  details: z.record(z.string(), z.unknown()),
});

export function viewAuditEvent(event: AuditEvent): z.output<typeof auditEventSchema> {
  const { businessDate, party, userId: user, action, subject, details } = event;
  return { at: berlinTimestamp(event.at), businessDate, party, user, action, subject, details };
}
