import { z } from 'zod';
import { addDays, type IsoDate } from '../../../domain/dates';
import { printDate, STYLE_NAMES } from '../../../domain/typing/styles';
import { WORKBOOK_TYPE } from '../../../messages/tables/workbook/write';
import { inSnapshot } from '../../pools/outlook/draft';
import { poolInPath } from '../../pools/view';
import { Problem } from '../../problem';
import { Reply, route } from '../../route';
import { byId, date } from '../../schemas';
import { offThread } from '../../threads/off-thread';
import { sectionsOf } from './sections';

const TYPES = { pdf: 'application/pdf', xlsx: WORKBOOK_TYPE };

const cells = z.array(z.string().nullable());
const statementSchema = z.object({
  from: z.string(),
  to: z.string(),
  title: z.string(),
  about: z.array(z.string()),
  sections: z.array(
    z.object({
      title: z.string(),
      columns: z.array(
        z.object({ heading: z.string(), kind: z.enum(['text', 'name', 'date', 'euro', 'figure']) }),
      ),
      rows: z.array(cells),
      total: cells.optional(),
    }),
  ),
});
export type StatementView = z.output<typeof statementSchema>;

/** Last month, unless an end is given. */
function periodOf(
  given: { from?: IsoDate | undefined; to?: IsoDate | undefined },
  today: IsoDate,
): { from: IsoDate; to: IsoDate } {
  const firstOf = (day: IsoDate): IsoDate => `${day.slice(0, 8)}01`;
  const { to = given.from === undefined ? addDays(firstOf(today), -1) : today, from = firstOf(to) } = given;
  if (to > today) throw new Problem(422, `${to} is after the business date ${today}`);
  if (from > to) throw new Problem(422, `The first date, ${from}, is after the second, ${to}`);
  if (from < '1999') throw new Problem(422, `${from} is before the euro`);
  return { from, to };
}

export const statementRoute = route({
  method: 'get',
  path: '/api/v1/pools/{id}/statement',
  summary: "A pool's statement for a period, last month by default, with values and totals",
  access: 'pools:read',
  params: byId,
  query: z.strictObject({
    from: date.optional(),
    to: date.optional(),
    format: z.enum(['json', 'pdf', 'xlsx']).default('json'),
    style: z.enum(STYLE_NAMES).default('en').describe('How a PDF spells figures and dates'),
  }),
  answer: statementSchema,
  async handle(call) {
    const pool = await poolInPath(call);
    const { format, style } = call.query;
    const statement = await inSnapshot(call.services, async ({ db, time: { businessDate: today } }) => {
      const { from, to } = periodOf(call.query, today);
      const nameOf = await db.parties.namesOf([pool.counterparty, pool.ncb]);
      return {
        from,
        to,
        title: `Statement of pool ${pool.id}`,
        about: [
          `${nameOf(pool.counterparty)} (${pool.counterparty}) with ${nameOf(pool.ncb)}`,
          `From ${printDate(from, style)} to ${printDate(to, style)}${to === today ? ', which has not ended' : ''}`,
          'Holdings are those at the end of the period. Values are after haircuts.',
        ],
        sections: await sectionsOf({ db, pool, from, to, today }),
      };
    });
    if (format === 'json') return statement;
    const name = `statement-${pool.id.replace(/[^\w-]/g, '_')}-${statement.from}-${statement.to}.${format}`;
    const bytes = await offThread(format, { ...statement, style }, call.signal);
    return new Reply(200, Buffer.from(bytes), TYPES[format], {
      'Content-Disposition': `attachment; filename="${name}"`,
    });
  },
});
