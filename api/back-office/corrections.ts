import { Any } from 'typeorm';
import { z } from 'zod';
import { partiesInScope } from '../../activities/access/scope';
import { ECMS_BIC } from '../../domain/access/parties';
import { berlinTimestamp } from '../../domain/dates';
import { Correction } from '../../entities';
import { CORRECTION_KINDS } from '../../entities/back-office/correction';
import { findPage, given, pageOf, paging } from '../lists';
import { route } from '../route';
import { id } from '../schemas';

export const correctionSchema = z.object({
  id: z.string(),
  at: z.string(),
  kind: z.enum(CORRECTION_KINDS),
  party: z.string(),
  pool: z.string().nullable(),
  subject: z.string(),
  was: z.string(),
  becomes: z.string(),
  userId: z.string(),
  reason: z.string(),
});
export type CorrectionView = z.output<typeof correctionSchema>;

export function viewCorrection(correction: Correction): CorrectionView {
  const { kind, party, pool, subject, was, becomes, userId, reason } = correction;
  const at = berlinTimestamp(correction.at);
  return { id: correction.id, at, kind, party, pool, subject, was, becomes, userId, reason };
}

export const correctionsRoute = route({
  method: 'get',
  path: '/api/v1/corrections',
  summary: 'The correcting entries of the parties in scope and of market-wide data, newest first',
  access: 'audit:read',
  query: paging.extend({ pool: id.optional(), kind: z.enum(CORRECTION_KINDS).optional() }),
  answer: pageOf(correctionSchema),
  async handle({ db, actor, query }) {
    const party = Any([ECMS_BIC, ...(await partiesInScope(db, actor))]);
    const where = { party, ...given({ pool: query.pool, kind: query.kind }) };
    return findPage(
      db.corrections,
      { ...query, where, order: { id: 'DESC' }, searchIn: ['subject', 'reason'] },
      viewCorrection,
    );
  },
});
