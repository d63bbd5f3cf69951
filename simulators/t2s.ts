import { z } from 'zod';
import { T2S_BIC } from '../domain/access/parties';
import { groupBy, pagesOf } from '../domain/collections';
import { berlinInstant, type IsoDate } from '../domain/dates';
import { previousBusinessDay } from '../domain/day/calendar';
import { Decimal } from '../domain/money';
import { ISIN_PATTERN } from '../domain/securities/asset';
import type { Direction } from '../domain/securities/instruction';
import { type HoldingLine, writeHoldings } from '../messages/back-office/statements';
import { readBusinessDay } from '../messages/day/business-day';
import { bodyOf } from '../messages/fields';
import type { Message } from '../messages/gateway/message';
import { inWholeSeconds } from '../messages/gateway/t2s-limits';
import { readCancellationRequest } from '../messages/securities/cancellation-request';
import { type CancellationStatus, writeCancellationStatus } from '../messages/securities/cancellation-status';
import { writeConfirmation } from '../messages/securities/confirmation';
import { T2S_CONVENTIONS } from '../messages/securities/guidelines';
import { readInstruction } from '../messages/securities/instruction';
import { type Statuses, writeStatusAdvice } from '../messages/securities/status-advice';
import { CREDIT_TABLE, creditSchema, lend, relocateUnpaidCredit } from './auto-collateral';
import { DATA_CONTROLS, DATA_RECEIVERS, DATA_TABLES } from './collateral-data';
import type { Books, Model } from './model';
import { match, type Side, SIDE_TABLE, sideAgainst, sidesSchema, takeSides } from './t2s-matching';

const behaviourSchema = z.object({
  ...DATA_CONTROLS,
  instructions: z
    .enum(['settle', 'settle-in-part', 'leave-unmatched', 'leave-pending', 'fail', 'reject'])
    .describe('settle-in-part settles half of each instruction, and leaves the rest pending'),
  cancellations: z.enum(['accept', 'deny']),
});
type T2sBooks = Books<z.output<typeof behaviourSchema>>;

interface Instruction {
  arrival: string;
  reference: string;
  direction: Direction;
  account: string;
  isin: string;
  quantity: string;
  /** How much of the quantity has settled. */
  settled: string;
  date: string;
  status: 'new' | 'unmatched' | 'pending' | 'failing' | 'settled' | 'rejected' | 'cancelled';
  /** What the custodian must have instructed. Null once it has matched. */
  wanted: Side | null;
}

const IS_OPEN = "status IN ('unmatched', 'pending', 'failing')";

export const T2S_TABLES = `${DATA_TABLES} ${CREDIT_TABLE} ${SIDE_TABLE}
  CREATE TABLE IF NOT EXISTS holding (account text, isin text, quantity numeric NOT NULL, PRIMARY KEY (account, isin));
  CREATE TABLE IF NOT EXISTS instruction (
    arrival bigint GENERATED ALWAYS AS IDENTITY, reference text PRIMARY KEY, direction text NOT NULL, account text NOT NULL,
    isin text NOT NULL, quantity numeric NOT NULL, date text NOT NULL, status text NOT NULL
  );
  CREATE TABLE IF NOT EXISTS movement (account text NOT NULL, isin text NOT NULL, date text NOT NULL, quantity numeric NOT NULL);
  CREATE INDEX IF NOT EXISTS movement_of_isin ON movement (isin);
  INSERT INTO movement SELECT account, isin, '', quantity FROM holding WHERE NOT EXISTS (SELECT FROM movement);
  ALTER TABLE instruction ADD IF NOT EXISTS settled numeric NOT NULL DEFAULT 0;
  ALTER TABLE instruction ADD IF NOT EXISTS wanted jsonb, ADD IF NOT EXISTS differences jsonb;
  ALTER TABLE movement ADD IF NOT EXISTS cause text;
  CREATE TABLE IF NOT EXISTS taken_over (feed text PRIMARY KEY);
  CREATE TABLE IF NOT EXISTS business_day (date text NOT NULL);
  ALTER TABLE instruction ADD IF NOT EXISTS changed_on text, ADD IF NOT EXISTS matched_on text, ADD IF NOT EXISTS ended_on text,
    ADD IF NOT EXISTS ncb text, ADD IF NOT EXISTS takes_claims boolean NOT NULL DEFAULT true;
  CREATE INDEX IF NOT EXISTS late_instruction ON instruction (ended_on) WHERE ended_on IS NULL OR ended_on > date;
  CREATE TABLE IF NOT EXISTS part (reference text NOT NULL, date text NOT NULL, quantity numeric NOT NULL);
  CREATE INDEX IF NOT EXISTS part_of_instruction ON part (reference);
  DROP INDEX IF EXISTS open_instruction;
  CREATE INDEX IF NOT EXISTS unsettled_instruction ON instruction (arrival) WHERE ${IS_OPEN};
`;

const MATCHED: Statuses = { matching: { status: 'matched', reasons: [] } };

const UNMATCHED: Statuses = { matching: { status: 'unmatched', reasons: [] } };

const ownIdOf = ({ arrival }: Instruction): string => `T2S${arrival.padStart(13, '0')}`;

async function report(
  books: T2sBooks,
  instruction: Instruction,
  status: Instruction['status'],
  statuses?: Statuses,
): Promise<void> {
  if (instruction.status === status) return;
  const { reference } = instruction;
  const acknowledgement: Statuses =
    instruction.status === 'new' ? { processing: { status: 'accepted', reasons: [] } } : {};
  if (statuses)
    books.answer(() =>
      writeStatusAdvice(
        { reference, t2sReference: ownIdOf(instruction), ...acknowledgement, ...statuses },
        't2s',
      ),
    );
  await books.query(
    `UPDATE instruction SET status = $2, changed_on = today,
       matched_on = coalesce(matched_on, CASE WHEN $2 IN ('pending', 'failing', 'settled') THEN today END),
       ended_on = CASE WHEN $2 IN ('settled', 'rejected', 'cancelled') THEN today END
     FROM (SELECT max(date) AS today FROM (SELECT date FROM business_day UNION SELECT $3) AS known) AS day WHERE reference = $1`,
    [reference, status, instruction.date],
  );
}

function leavePending(books: T2sBooks, instruction: Instruction, code: string): Promise<void> {
  return report(books, instruction, 'pending', {
    ...MATCHED,
    settlement: { status: 'pending', reasons: [{ code }] },
  });
}

/** The cause of a movement that the ECMS has not been told of. A settlement's is the id of its confirmation. */
const PLANTED = 'difference';

/** A holding never goes below zero. The CSD moves holdings too, so the tables are named in full. */
export async function moveHolding(
  books: Books<unknown>,
  account: string,
  isin: string,
  change: string,
  date: string,
  cause: string | null = null,
): Promise<void> {
  await books.query(
    `WITH noted AS (INSERT INTO simulator_t2s.movement VALUES ($1, $2, $4, $3, $5))
     INSERT INTO simulator_t2s.holding VALUES ($1, $2, greatest(0, $3::numeric))
     ON CONFLICT (account, isin) DO UPDATE SET quantity = greatest(0, holding.quantity + $3)`,
    [account, isin, change, date, cause],
  );
}

/** The later of the business date and `date`. */
async function dateFrom(books: T2sBooks, date: string): Promise<string> {
  const [later] = await books.query<{ date: string }>(
    'SELECT max(date) AS date FROM (SELECT date FROM business_day UNION SELECT $1) AS known',
    [date],
  );
  return later?.date ?? date;
}

async function settle(books: T2sBooks, instruction: Instruction, quantity: Decimal): Promise<void> {
  const { reference, account, isin, date, direction } = instruction;
  const enough = 'SELECT FROM holding WHERE account = $1 AND isin = $2 AND quantity >= $3 FOR UPDATE';
  if (
    direction === 'deliver' &&
    (await books.query(enough, [account, isin, quantity.toFixed()])).length === 0
  )
    return leavePending(books, instruction, 'LACK');
  const settledOn = await dateFrom(books, date);
  const previously = new Decimal(instruction.settled);
  const remaining = new Decimal(instruction.quantity).minus(previously).minus(quantity);
  const wasMatched = ['pending', 'failing'].includes(instruction.status);
  if (remaining.isZero()) await report(books, instruction, 'settled', wasMatched ? undefined : MATCHED);
  else await leavePending(books, instruction, 'PART');
  await books.query(
    'WITH noted AS (INSERT INTO part VALUES ($1, $3, $2)) UPDATE instruction SET settled = settled + $2 WHERE reference = $1',
    [reference, quantity.toFixed(), settledOn],
  );

  const kind = direction === 'receive' ? 'mobilisation' : 'demobilisation';
  const otherParts = quantity.eq(instruction.quantity) ? undefined : { previously, remaining };
  const terms = { kind, account, isin, quantity, settlementDate: date } as const;
  const own = {
    t2sReference: ownIdOf(instruction),
    settledAt: inWholeSeconds(berlinInstant(settledOn, '12:00').toISOString()),
  };
  const id = books.answer(() =>
    writeConfirmation({ ...terms, ...own, reference, settledOn, otherParts }, 't2s'),
  );
  await moveHolding(
    books,
    account,
    isin,
    quantity.times(direction === 'deliver' ? -1 : 1).toFixed(),
    settledOn,
    id,
  );
}

async function settleHalf(books: T2sBooks, instruction: Instruction): Promise<void> {
  const half = new Decimal(instruction.quantity).divToInt(2);
  if (half.gt(0) && Number(instruction.settled) === 0) await settle(books, instruction, half);
  else await leavePending(books, instruction, 'PART');
}

async function isMatched(books: T2sBooks, { reference, wanted }: Instruction): Promise<boolean> {
  if (!wanted) return true;
  const differences = await match(books, wanted);
  const sql = 'UPDATE instruction SET wanted = $2, differences = $3 WHERE reference = $1';
  await books.query(
    sql,
    differences.length > 0 ? [reference, wanted, JSON.stringify(differences)] : [reference, null, null],
  );
  return differences.length === 0;
}

async function process(books: T2sBooks, instruction: Instruction): Promise<void> {
  const mayMatch = !['leave-unmatched', 'reject'].includes(books.behaviour.instructions);
  if (mayMatch && !(await isMatched(books, instruction)))
    return report(books, instruction, 'unmatched', UNMATCHED);
  switch (books.behaviour.instructions) {
    case 'settle':
      return settle(books, instruction, new Decimal(instruction.quantity).minus(instruction.settled));
    case 'settle-in-part':
      return settleHalf(books, instruction);
    case 'leave-unmatched':
      return report(books, instruction, 'unmatched', UNMATCHED);
    case 'leave-pending':
      return leavePending(books, instruction, 'PRCY');
    case 'fail':
      return report(books, instruction, 'failing', {
        ...MATCHED,
        settlement: { status: 'failing', reasons: [{ code: 'CLAC' }] },
      });
    case 'reject':
      return report(books, instruction, 'rejected', {
        processing: {
          status: 'rejected',
          reasons: [{ code: 'OTHR', text: 'Rejected by the T2S simulator' }],
        },
      });
  }
}

async function reconsider(books: T2sBooks): Promise<void> {
  const open = await books.query<Instruction>(`SELECT * FROM instruction WHERE ${IS_OPEN} ORDER BY arrival`);
  for (const instruction of open) await process(books, instruction);
}

async function receiveInstruction(books: T2sBooks, { header, document }: Message): Promise<void> {
  const request = readInstruction(document);
  const wanted = sideAgainst(request);
  const { reference, direction, account, isin, quantity, settlementDate } = request;
  const [instruction] = await books.query<Instruction>(
    `INSERT INTO instruction (reference, direction, account, isin, quantity, date, status, wanted, ncb, takes_claims)
     VALUES ($1, $2, $3, $4, $5, $6, 'new', $7, $8, $9) ON CONFLICT DO NOTHING RETURNING *`,
    [
      reference,
      direction,
      account,
      isin,
      quantity?.toFixed(),
      settlementDate,
      wanted,
      header.ncb,
      !wanted.optsOut && wanted.cumOrEx !== 'XCPN',
    ],
  );
  if (!instruction) return;
  const reasons = T2S_CONVENTIONS.flatMap((convention) => [...convention.check(bodyOf(document))]).map(
    ({ at, cause }) => ({ code: 'OTHR', text: `${at.name}: ${cause}` }),
  );
  if (reasons.length > 0)
    await report(books, instruction, 'rejected', { processing: { status: 'rejected', reasons } });
  else await process(books, instruction);
}

function decideCancellation(books: T2sBooks, instruction: Instruction | undefined): CancellationStatus {
  if (!instruction) return { status: 'rejected', reasons: [{ code: 'NRGN' }] };
  if (instruction.status === 'settled') return { status: 'denied', reasons: [{ code: 'DSET' }] };
  if (['rejected', 'cancelled'].includes(instruction.status))
    return { status: 'denied', reasons: [{ code: 'DCAN' }] };
  if (books.behaviour.cancellations === 'deny') return { status: 'denied', reasons: [{ code: 'DPRG' }] };
  return { status: 'cancelled', reasons: [{ code: 'CANI' }] };
}

async function receiveCancellationRequest(books: T2sBooks, { header, document }: Message): Promise<void> {
  const { reference } = readCancellationRequest(document);
  const [instruction] = await books.query<Instruction>('SELECT * FROM instruction WHERE reference = $1', [
    reference,
  ]);
  const processing = decideCancellation(books, instruction);
  books.answer(() => writeCancellationStatus({ request: header.id, instruction, processing }, 't2s'));
  if (instruction && processing.status === 'cancelled') {
    await report(books, instruction, 'cancelled', {
      processing: { status: 'cancelled', reasons: processing.reasons },
    });
  }
}

const REDEEMED = `
  SELECT terms ->> 'isin' FROM simulator_csd.event JOIN simulator_csd.payout ON payout.event = event.id
  WHERE (terms ->> 'redeemedPercent')::numeric = 100 AND terms ->> 'participation' <> 'VOLU'`;

/** Nothing can settle in a security that no longer exists. */
async function cancelWhatIsRedeemed(books: T2sBooks): Promise<void> {
  const sql = `SELECT * FROM instruction WHERE ${IS_OPEN} AND isin IN (${REDEEMED}) ORDER BY arrival`;
  for (const instruction of await books.query<Instruction>(sql))
    await report(books, instruction, 'cancelled', {
      processing: { status: 'cancelled', reasons: [{ code: 'CORP' }] },
    });
}

const MOST_BUSINESS_DAYS = { unmatched: 20, matched: 60 };

/** At the close, counted from the later of the settlement date and the last change of status. */
async function cancelWhatIsOld(books: T2sBooks, today: IsoDate): Promise<void> {
  const ago = (days: number): IsoDate =>
    Array.from({ length: days }).reduce<IsoDate>((date) => previousBusinessDay(date), today);
  const old = await books.query<Instruction>(
    `SELECT * FROM instruction WHERE ${IS_OPEN} AND greatest(date, changed_on) <= CASE status WHEN 'unmatched' THEN $1 ELSE $2 END ORDER BY arrival`,
    [ago(MOST_BUSINESS_DAYS.unmatched), ago(MOST_BUSINESS_DAYS.matched)],
  );
  for (const instruction of old) {
    const state = instruction.status === 'unmatched' ? 'unmatched' : 'matched';
    const text = `T2S cancels what is still ${state === 'matched' ? 'unsettled' : state} after ${MOST_BUSINESS_DAYS[state]} business days`;
    await report(books, instruction, 'cancelled', {
      processing: { status: 'cancelled', reasons: [{ code: 'CANS', text }] },
    });
  }
}

async function sendStatements(books: T2sBooks, date: string): Promise<void> {
  const holdings = await books.query<HoldingLine & { account: string }>(
    // After an outage, the CSD may have moved holdings since that date.
    `SELECT account, isin, trim_scale(greatest(0, quantity - coalesce(since, 0))) AS quantity FROM holding
     LEFT JOIN (SELECT account, isin, sum(quantity) AS since FROM movement WHERE date > $1 GROUP BY 1, 2) AS later USING (account, isin)
     ORDER BY 1, 2`,
    [date],
  );
  for (const [account, lines] of groupBy(holdings, (holding) => holding.account)) {
    const pages = [...pagesOf(lines, 1000)];
    for (const [index, page] of pages.entries())
      books.answer((id) =>
        writeHoldings(
          {
            id,
            account,
            date,
            at: inWholeSeconds(berlinInstant(date, '18:00').toISOString()),
            number: index + 1,
            isLast: index === pages.length - 1,
          },
          page,
        ),
      );
  }
}

const adjustmentSchema = creditSchema.extend({
  ...sidesSchema.shape,
  differences: z
    .array(
      z.strictObject({
        account: z.string().max(35),
        isin: z.string().regex(ISIN_PATTERN),
        quantity: z.string().regex(/^-?\d{1,15}(\.\d\d?)?$/),
      }),
    )
    .describe('Changes holdings by these amounts, without telling the ECMS'),
});

async function adjust(books: T2sBooks, changes: object): Promise<void> {
  await lend(books, changes);
  await takeSides(books, changes);
  for (const { account, isin, quantity } of adjustmentSchema.partial().parse(changes).differences ?? [])
    await moveHolding(books, account, isin, quantity, await dateFrom(books, ''), PLANTED);
}

/** The next date's plan can be announced early, when it is changed. */
async function noteBusinessDay(books: T2sBooks, { document }: Message): Promise<void> {
  const { businessDate, hasBegun, isClosing, done } = readBusinessDay(document);
  await cancelWhatIsRedeemed(books);
  if (isClosing) await cancelWhatIsOld(books, businessDate);
  if (isClosing) await sendStatements(books, businessDate);
  if (done.at(-1) === 'relocation') await relocateUnpaidCredit(books);
  if (hasBegun)
    await books.query('WITH old AS (DELETE FROM business_day) INSERT INTO business_day VALUES ($1)', [
      businessDate,
    ]);
}

/** What a real T2S has held all along, and the ECMS has been told of by opening balances other than the `known` ones. */
export type EarlierHoldings = (
  known: string[],
) => Promise<Record<'feed' | 'account' | 'isin' | 'date' | 'quantity', string>[]>;

async function takeOver(books: T2sBooks, earlierHoldings: EarlierHoldings): Promise<void> {
  const known = await books.query<{ feed: string }>('SELECT feed FROM taken_over');
  const holdings = await earlierHoldings(known.map(({ feed }) => feed));
  if (holdings.length === 0) return;
  // A correction that makes up for exactly what has been planted tells the ECMS what T2S has shown it already.
  await books.query(
    `WITH told AS (SELECT * FROM json_to_recordset($1) AS holding (feed text, account text, isin text, date text, quantity numeric)),
       marked AS (INSERT INTO taken_over SELECT DISTINCT feed FROM told),
       shown AS (
         SELECT DISTINCT ON (account, isin) told.* FROM told JOIN (
           SELECT account, isin, sum(quantity) AS quantity FROM movement WHERE cause = $2 GROUP BY 1, 2
         ) AS planted USING (account, isin, quantity) WHERE starts_with(feed, 'COR')
       ),
       explained AS (
         UPDATE movement SET cause = feed FROM shown WHERE cause = $2 AND (movement.account, movement.isin) = (shown.account, shown.isin)
       ),
       given AS (SELECT * FROM told EXCEPT SELECT * FROM shown),
       noted AS (INSERT INTO movement SELECT account, isin, date, quantity FROM given)
     INSERT INTO holding SELECT account, isin, sum(quantity) FROM given GROUP BY 1, 2
     ON CONFLICT (account, isin) DO UPDATE SET quantity = holding.quantity + excluded.quantity`,
    [JSON.stringify(holdings), PLANTED],
  );
}

/** Settles the NCBs' accounts. The other side of each delivery is taken to have instructed too. */
export const t2sModel = (earlierHoldings: EarlierHoldings): Model<z.output<typeof behaviourSchema>> => ({
  name: 't2s',
  bic: T2S_BIC,
  tables: T2S_TABLES,
  behaviourSchema,
  defaultBehaviour: { collateralData: 'accept', instructions: 'settle', cancellations: 'accept' },
  adjustments: { schema: adjustmentSchema, apply: adjust },
  receivers: {
    ...DATA_RECEIVERS,
    'sese.023': receiveInstruction,
    'sese.020': receiveCancellationRequest,
    'camt.019': noteBusinessDay,
  },
  catchUp: (books) => takeOver(books, earlierHoldings),
  reconsider,
  inspect: async (books) => ({
    unmatched: await books.query(
      "SELECT reference, differences FROM instruction WHERE status = 'unmatched' AND differences IS NOT NULL ORDER BY arrival",
    ),
    autoCollateral: await books.query(
      'SELECT counterparty, isin, quantity, debt FROM auto_credit ORDER BY 1, 2',
    ),
    holdings: await books.query(
      'SELECT account, isin, trim_scale(quantity) AS quantity FROM holding WHERE quantity > 0 ORDER BY 1, 2',
    ),
  }),
});
