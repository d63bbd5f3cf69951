import { Any } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { berlinTimestamp } from '../../domain/dates';
import { AuditEvent } from '../../entities';
import { findPage, given, pageOf, paging } from '../lists';
import { route } from '../route';
import { bic, text } from '../schemas';

export const auditEventSchema = z.object({
  at: z.string(),
  businessDate: z.string(),
  party: z.string(),
  user: z.string().nullable().describe('Null for what the system did by itself'),
  action: z.string(),
  subject: z.string(),
  details: z.record(z.string(), z.unknown()),
});

export type AuditEventView = z.output<typeof auditEventSchema>;

export function viewAuditEvent(event: AuditEvent): AuditEventView {
  const { businessDate, party, userId: user, action, subject, details } = event;
  return { at: berlinTimestamp(event.at), businessDate, party, user, action, subject, details };
}

export const auditTrailRoute = route({
  method: 'get',
  path: '/api/v1/audit-trail',
  summary: 'Who did what and when, newest first',
  access: 'audit:read',
  query: paging.extend({
    subject: text(100).optional(),
    action: text(100).optional(),
    party: bic.optional(),
  }),
  answer: pageOf(auditEventSchema),
  async handle({ db, actor, query }) {
    const where = {
      ...given({ subject: query.subject, action: query.action }),
      party: Any((await partiesInScope(db, actor)).filter((party) => party === (query.party ?? party))),
    };
    return findPage(
      db.auditEvents,
      { ...query, where, order: { id: 'DESC' }, searchIn: ['subject', 'action', 'userId'] },
      viewAuditEvent,
    );
  },
});
