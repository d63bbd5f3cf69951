import { z } from 'zod';
import {
  readCloseLinks,
  readEligibility,
  readValues,
  writeDataStatus,
} from '../messages/collateral-data/assets';
import type { Message } from '../messages/gateway/message';
import { openProprietary } from '../messages/pools/proprietary';
import type { Books } from './model';

// T2S and the triparty agent both keep what the ECMS tells them about collateral.

export const DATA_TABLES = `
  CREATE TABLE IF NOT EXISTS eligible (isin text PRIMARY KEY, unit_value numeric NOT NULL DEFAULT 0);
  CREATE TABLE IF NOT EXISTS close_link (counterparty text, isin text, PRIMARY KEY (counterparty, isin));
`;

/** What the counterparty $1 may use. For simplicity that leaves out covered bonds in own use. */
export const USABLE = `
  SELECT * FROM eligible WHERE unit_value > 0 AND isin NOT IN (SELECT isin FROM close_link WHERE counterparty = $1)`;

export const DATA_CONTROLS = {
  collateralData: z
    .enum(['accept', 'reject'])
    .describe('reject refuses lists, values and close links, and keeps those that it has'),
};

type DataBooks = Books<object & { collateralData?: z.output<typeof DATA_CONTROLS.collateralData> }>;
type Receive = (books: DataBooks, message: Message) => Promise<void>;

const confirming =
  (store: (books: DataBooks, message: Message) => Promise<unknown>): Receive =>
  async (books, message) => {
    const rejects = books.behaviour.collateralData === 'reject';
    if (!rejects) await store(books, message);
    books.answer((id) => writeDataStatus(id, message.header.id, rejects ? 'REJT' : 'COMP'));
  };

export const DATA_RECEIVERS: Record<string, Receive> = {
  'reda.025': confirming((books, { document }) =>
    books.query('INSERT INTO eligible SELECT unnest($1::text[]) ON CONFLICT DO NOTHING', [
      readEligibility(document),
    ]),
  ),
  'reda.075': confirming((books, { document }) =>
    books.query('DELETE FROM eligible WHERE isin = ANY($1)', [readEligibility(document)]),
  ),
  'reda.024': confirming((books, { document }) =>
    books.query(
      'UPDATE eligible SET unit_value = value FROM json_to_recordset($1) AS given (isin text, value numeric) WHERE given.isin = eligible.isin',
      [JSON.stringify(readValues(document))],
    ),
  ),
  'camt.998': confirming(async (books, { document }) => {
    const { isFirst, links } = readCloseLinks(openProprietary(document).body);
    if (isFirst) await books.query('DELETE FROM close_link');
    await books.query(
      'INSERT INTO close_link SELECT * FROM json_populate_recordset(NULL::close_link, $1) ON CONFLICT DO NOTHING',
      [JSON.stringify(links)],
    );
  }),
};
