import { Any } from 'typeorm';
import { z } from 'zod';
import { ownersOfReadablePools, partiesInScope } from '../../activities/access/scope';
import { indexBy, required } from '../../domain/collections';
import { formatEuro } from '../../domain/money';
import { PENALTY_REPORT_STATUSES, PENALTY_TYPES } from '../../domain/securities/penalties';
import { Penalty } from '../../entities/penalties/penalty';
import { workflowIdOf } from '../../temporal-config/workflow-ids';
import { findPage, given, pageOf, paging } from '../lists';
import { route } from '../route';
import { bic, date, euroOrNull, euroText, id } from '../schemas';
const penaltySchema = z.object({
  reference: z.string().describe("The CSD's id of it"),
  csd: z.string(),
  counterparty: z.string(),
  pool: z.string(),
  instruction: z.string(),
  instructionReference: z.string(),
  isin: z.string().nullable(),
  date: z.string(),
  type: z.enum(PENALTY_TYPES).describe('For failing to settle, or for matching late'),
  amount: euroText.describe('Positive when the counterparty pays. Zero if the CSD has removed it'),
  billed: euroText.describe("How much of that has become a debt, with a month's report"),
});

export type PenaltyView = z.output<typeof penaltySchema>;

const listPenalties = route({
  method: 'get',
  path: '/api/v1/penalties',
  summary: 'Settlement penalties, latest first',
  access: 'pools:read',
  query: paging.extend({
    counterparty: bic.optional(),
    pool: id.optional(),
    instruction: id.optional(),
    date: date.optional(),
  }),
  answer: pageOf(penaltySchema),
  async handle({ db, actor, query }) {
    const owners = (await ownersOfReadablePools(db, actor)).filter(
      (each) => each === (query.counterparty ?? each),
    );
    const where = {
      counterparty: Any(owners),
      ...given({ pool: query.pool, instruction: query.instruction, date: query.date }),
    };
    const order = { date: 'DESC', csd: 'ASC', reference: 'ASC' } as const;
    const { total, items } = await findPage(
      db.penalties,
      { ...query, where, order, searchIn: ['reference', 'instruction'] },
      (row) => row,
    );
    const instructions = indexBy(
      await db.instructions.listWhere({ id: items.map(({ instruction }) => instruction) }),
      (each) => each.id,
    );
    const view = (row: Penalty): PenaltyView => {
      const { reference: instructionReference, isin } = required(
        instructions.get(row.instruction),
        'The instruction',
      );
      return penaltySchema.parse(
        Object.assign({}, row, {
          instructionReference,
          isin,
          amount: formatEuro(row.amount),
          billed: formatEuro(row.billed),
        }),
      );
    };
    return { total, items: items.map(view) };
  },
});

const reportSchema = z.object({
  id: z.string(),
  csd: z.string(),
  reference: z.string(),
  kind: z.enum(['daily', 'monthly']),
  date: z.string().describe('The first day, for a month'),
  net: euroText.nullable().describe('What the CSD charges the NCB for the month'),
  status: z.enum(PENALTY_REPORT_STATUSES),
  workflowId: z.string(),
});

export type PenaltyReportView = z.output<typeof reportSchema>;

const listReports = route({
  method: 'get',
  path: '/api/v1/penalty-reports',
  summary: "The CSDs' reports of penalties to an NCB, newest first",
  access: 'alerts:read',
  query: paging,
  answer: pageOf(reportSchema),
  async handle({ db, actor, query }) {
    const where = { ncb: Any(await partiesInScope(db, actor)) };
    return findPage(
      db.penaltyReports,
      { ...query, where, order: { id: 'DESC' }, searchIn: ['reference', 'csd'] },
      (row) =>
        reportSchema.parse(
          Object.assign({}, row, { net: euroOrNull(row.net), workflowId: workflowIdOf(row.process()) }),
        ),
    );
  },
});

export const PENALTY_ROUTES = [listPenalties, listReports];
