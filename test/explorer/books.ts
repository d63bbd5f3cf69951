// The simulators' books, and the little that the model takes from the ECMS.
import type { ClientBase } from 'pg';
import { required } from '../../domain/collections';
import type { IsoDate } from '../../domain/dates';
import { SIMULATORS } from '../../scenarios/format';

export type SimulatorName = (typeof SIMULATORS)[number];
type Texts<Name extends string> = Record<Name, string>;

export interface CsdEvent extends Texts<'id' | 'type' | 'isin' | 'status' | 'participation' | 'currency'> {
  recordDate: IsoDate;
  cashPercent: string;
  redeemedPercent: string;
  factors?: Texts<'previous' | 'next'>;
  /** The quantity that the CSD has paid on, until it reverses that. */
  paidOn: string | null;
}

export interface Books {
  now: string;
  today: IsoDate;
  simulators: { name: SimulatorName; behaviour: Record<string, unknown>; collected: number }[];
  accounts: Texts<'owner' | 'balance' | 'line'>[];
  holdings: Texts<'isin' | 'quantity'>[];
  /** The ids of the payments and instructions that CLM and T2S have rejected or cancelled. */
  failed: string[];
  events: CsdEvent[];
  acceptedElections: string[];
  /** The market claims and the penalties that the CSD has paid or billed, as what each instruction's bank is due for them. */
  ofInstructions: Texts<'instruction' | 'due'>[];
  deals: (Texts<'id' | 'counterparty' | 'amount'> & { wanted: string | null })[];

  /** Only the ECMS knows whose an instruction on the omnibus account is, and whether a transfer has happened. */
  instructions: (Texts<'id' | 'reference' | 'kind' | 'status' | 'pool' | 'isin' | 'quantity'> & {
    target: string;
  })[];
  elections: Texts<'id' | 'pool'>[];
  /** Only the ECMS knows how a netted payment divides. If it misstates a principal, the money does not add up. */
  loans: Texts<'pool' | 'reference' | 'type' | 'status' | 'allotted' | 'principal' | 'start' | 'end'>[];
  cashCollateral: Texts<'pool' | 'amount'>[];
  /** What the NCB's officer has to work on. The tasks are judged too. */
  poolsWithDebts: string[];
  tasks: (Texts<'party' | 'kind' | 'text'> & { needsDecision: boolean })[];
}

const rows = (sql: string): string => `(SELECT coalesce(json_agg(each), '[]') FROM (${sql}) AS each)`;

const STATES = SIMULATORS.map(
  (name) => `SELECT '${name}' AS name, behaviour, collected FROM simulator_${name}.state`,
);

const BOOKS = `SELECT json_build_object(
  'now', pinned_time, 'today', business_date,
  'simulators', ${rows(STATES.join(' UNION ALL '))},
  'accounts', ${rows('SELECT owner, balance::text, credit_line::text AS line FROM simulator_clm.cash_account')},
  'holdings', ${rows('SELECT isin, quantity::text FROM simulator_t2s.holding WHERE quantity > 0')},
  'failed', ARRAY(
    SELECT id FROM simulator_clm.payment WHERE NOT settled
    UNION SELECT reference FROM simulator_t2s.instruction WHERE status IN ('rejected', 'cancelled')
  ),
  'events', ARRAY(
    SELECT terms || jsonb_build_object('status', status,
      'cashPercent', ((terms ->> 'cashPercent')::numeric * (100 - coalesce((terms ->> 'taxPercent')::numeric, 0)) / 100)::text, 'paidOn', (
      SELECT sum((movement ->> 'balance')::numeric)::text FROM simulator_csd.payout WHERE payout.event = event.id AND NOT movement ? 'claim'
    )) FROM simulator_csd.event ORDER BY id
  ),
  'ofInstructions', ${rows(`
    SELECT instruction, sum(due)::text AS due FROM (
      SELECT movement ->> 'claim' AS instruction, (movement ->> 'cash')::numeric AS due FROM simulator_csd.payout WHERE movement ? 'claim'
      UNION ALL SELECT instruction, -amount FROM simulator_csd.penalty WHERE is_billed
    ) AS part GROUP BY 1`)},
  'acceptedElections', ARRAY(SELECT id FROM simulator_csd.election),
  'deals', ${rows('SELECT id, counterparty, amount::text, wanted::text FROM simulator_tpa.deal ORDER BY id')},
  'instructions', ${rows(`
    SELECT id, reference, kind, status, pool, target_pool AS target, isin, quantity::text FROM instruction ORDER BY arrival`)},
  'elections', ${rows('SELECT id, pool FROM election')},
  'loans', ${rows(`
    SELECT pool, reference, type, status, allotted::text, principal::text, settlement_date AS start, maturity_date AS end
    FROM operation ORDER BY pool, reference`)},
  'cashCollateral', ${rows('SELECT id AS pool, cash::text AS amount FROM pool WHERE cash <> 0')},
  'poolsWithDebts', ARRAY(SELECT pool FROM debt WHERE status = 'open'),
  'tasks', ${rows(`
    SELECT counterparty AS party, kind, text, process IS NOT NULL AS "needsDecision" FROM alert WHERE status = 'open' ORDER BY id`)}
) AS books FROM installation`;

export async function readBooks(database: ClientBase): Promise<Books> {
  const result = await database.query<{ books: Books }>({ name: 'books', text: BOOKS });
  return required(result.rows[0], 'The installation').books;
}

export const stateOf = ({ simulators }: Books, name: SimulatorName): Books['simulators'][number] =>
  required(
    simulators.find((each) => each.name === name),
    name,
  );

export const isDown = (books: Books, name: SimulatorName): boolean =>
  stateOf(books, name).behaviour.down === true;

/** The ECMS has been told all that has happened at the `sources`, and has had the NCB's word on it. */
export const isCalm = (books: Books, sources: readonly SimulatorName[] = SIMULATORS): boolean =>
  !sources.some((name) => isDown(books, name)) &&
  !books.tasks.some(({ kind }) => kind === 'payment-mismatch');
