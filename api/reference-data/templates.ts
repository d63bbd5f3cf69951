import { z } from 'zod';
import { csvTemplate, TABLE_NAMES, type TableName, workbookTemplate } from '../../messages/table-templates';
import { WORKBOOK_TYPE } from '../../messages/tables/workbook/write';
import { Reply, route } from '../route';

const TEMPLATE = {
  method: 'get',
  access: 'any-user',
  query: z.strictObject({
    format: z.enum(['csv', 'xlsx']).default('csv').describe('The workbook also says what each column holds'),
  }),
  answer: z.string(),
} as const;

function template(table: TableName, format: 'csv' | 'xlsx'): Promise<Reply> {
  const [body, type] =
    format === 'csv' ? [csvTemplate(table), 'text/csv'] : [workbookTemplate(table), WORKBOOK_TYPE];
  return Promise.resolve(
    new Reply(200, body, type, { 'Content-Disposition': `attachment; filename="${table}.${format}"` }),
  );
}

export const TEMPLATE_ROUTES = [
  route({
    ...TEMPLATE,
    path: '/api/v1/feeds/{feed}/template',
    summary: 'An empty file of a feed, with all its columns',
    params: z.object({
      feed: z.enum(TABLE_NAMES.filter((name) => name !== 'instructions' && name !== 'inventory')),
    }),
    handle: ({ params, query }) => template(params.feed, query.format),
  }),
  route({
    ...TEMPLATE,
    path: '/api/v1/instruction-files/template',
    summary: 'An empty instruction file, with all its columns',
    handle: ({ query }) => template('instructions', query.format),
  }),
  route({
    ...TEMPLATE,
    path: '/api/v1/inventory-files/template',
    summary: 'An empty inventory for the optimiser',
    handle: ({ query }) => template('inventory', query.format),
  }),
];
