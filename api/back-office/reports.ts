import { z } from 'zod';
import { linesOf, STATEMENTS } from '../../activities/back-office/report-lines';
import { REPORT_TYPES } from '../../activities/back-office/reports';
import { unique } from '../../domain/collections';
import { pageOf, paging, windowOf } from '../lists';
import { poolInPath } from '../pools/view';
import { Problem } from '../problem';
import { partyInScope } from '../reference-data/parties';
import { route } from '../route';
import { bic, byId, date } from '../schemas';

const getStatement = route({
  method: 'get',
  path: '/api/v1/pools/{id}/statements/{kind}',
  summary:
    "A pool's holdings, transactions or credit claims on a business date, or its pending instructions now",
  access: 'pools:read',
  params: byId.extend({ kind: z.enum(STATEMENTS) }),
  query: paging
    .omit({ sort: true, search: true })
    .extend({ date: date.optional().describe('The business date by default') }),
  answer: pageOf(z.looseObject({ account: z.string() })),
  async handle(call) {
    const { db, params, query } = call;
    const [{ id }, { businessDate }] = [await poolInPath(call), await db.installation.readClock()];
    const { date: day = businessDate } = query;
    if (day > businessDate) throw new Problem(422, `${day} is after the business date`);
    if (params.kind === 'pending' && day !== businessDate)
      throw new Problem(422, 'Pending instructions are reported only as they stand now');
    const lines = await linesOf(db, params.kind, id, day);
    const { skip, take } = windowOf(query);
    return {
      total: lines.length,
      items: lines.slice(skip, query.format === 'csv' ? undefined : skip + take).map((line) => ({ ...line })),
    };
  },
});

const SUBSCRIPTIONS = {
  path: '/api/v1/parties/{bic}/subscriptions',
  params: z.object({ bic }),
  answer: z.object({ reports: z.array(z.string()) }),
};

const getSubscriptions = route({
  ...SUBSCRIPTIONS,
  method: 'get',
  access: 'reference-data:read',
  summary: 'The reports that a counterparty gets at each end of day',
  async handle(call) {
    const party = await partyInScope(call, call.params.bic, 'counterparty');
    return { reports: await call.db.reports.subscribedBy(party.bic) };
  },
});

const putSubscriptions = route({
  ...SUBSCRIPTIONS,
  method: 'put',
  access: 'reports:subscribe',
  summary: 'Set the reports that a counterparty gets at each end of day',
  body: z.strictObject({ reports: z.array(z.enum(REPORT_TYPES)) }),
  async handle(call) {
    const [{ bic: party }, reports] = [
      await partyInScope(call, call.params.bic, 'counterparty'),
      unique(call.body.reports),
    ];
    await call.transact(async (tx) => {
      await tx.db.reports.subscribe(party, reports);
      tx.record({ party, action: 'subscriptions.set', subject: party, details: { reports } });
    });
    return { reports };
  },
});

export const REPORT_ROUTES = [getStatement, getSubscriptions, putSubscriptions];
