import { z } from 'zod';
import { type Transaction, tryOut } from '../../activities/ledger/transaction';
import { previewInstruction } from '../../activities/securities/preview';
import type { Actor } from '../../domain/access/scope';
import { SECURITIES_RULES as RULES } from '../../domain/rules';
import { Instruction } from '../../entities';
import { INSTRUCTION_TABLE } from '../../messages/securities/instruction-table';
import { type Problem, refuseFile, refuseIfAny } from '../../messages/tables/problems';
import type { TableRow } from '../../messages/tables/rows';
import { readTable, type ValuesOf } from '../../messages/tables/table';
import { tableOptions } from '../reference-data/feeds';
import { route } from '../route';
import { Effect, effectSchema, type EffectView } from '../trials/effect';
import { namingAllFaults } from '../trials/faults';
import { instruct } from './instructing';

const MOST_ROWS = 200;

type Row = TableRow<ValuesOf<typeof INSTRUCTION_TABLE.columns>>;

const RULES_BY_COLUMN = {
  reference: [RULES.newReference],
  account: [RULES.ownAccount, RULES.activeAccount],
  isin: [RULES.knownAsset, RULES.eligible, RULES.notMatured, RULES.admitted, RULES.noCloseLink],
  quantity: [
    RULES.positiveQuantity,
    RULES.currencyDecimals,
    RULES.minimum,
    RULES.multiple,
    RULES.held,
    RULES.notTakenByEvent,
  ],
  settlement_date: [RULES.businessDay, RULES.notPast, RULES.horizon, RULES.beforeCutOff],
  other_csd: [RULES.route],
  other_account: [RULES.transferTarget],
};

/** A cause begins with its rule's code. */
const columnOf = (cause: string): string | undefined =>
  Object.entries(RULES_BY_COLUMN).find(([, rules]) => rules.some(({ code }) => cause.startsWith(code)))?.[0];

/** Release 0.2.0 stored a cell that shows TX-0042 as 42. The same row must not be instructed again under its true name. */
async function repeatsUnformatted(
  { db }: Transaction,
  { counterparty }: Instruction,
  { values, unformatted }: Row,
): Promise<boolean> {
  const { account, isin, quantity } = values;
  const reference = unformatted?.reference;
  return (
    reference !== undefined && db.instructions.existsBy({ counterparty, reference, account, isin, quantity })
  );
}

/** Each row is played through after those above it, so that deliveries which together ask for too much are found. */
async function refusalsOf(tx: Transaction, actor: Actor, rows: Row[]): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const each of rows) {
    const instruction = await instruct(tx, actor, each.values);
    const preview = await previewInstruction(tx, instruction, { mobilisationsSettle: false });
    const causes = (preview?.refusals ?? []).map(({ code, text }) => text ?? code);
    if (causes.length === 0 && (await repeatsUnformatted(tx, instruction, each)))
      causes.push(
        `${RULES.newReference.code} It has been instructed as ${each.unformatted?.reference ?? ''}`,
      );
    problems.push(...causes.map((cause) => ({ row: each.row, column: columnOf(cause), cause })));
  }
  return problems;
}

/** As if every row had settled, in the file's order. */
async function effectOf(tx: Transaction, actor: Actor, rows: Row[]): Promise<EffectView> {
  const effect = new Effect(tx);
  for (const { row, values } of rows) {
    const instruction = await instruct(tx, actor, values);
    const preview = await previewInstruction(tx, instruction);
    effect.rows.added.push(values.reference);
    for (const note of preview?.notes ?? [])
      effect.warn(`Row ${row}: ${note.replace(/\.$/, '')}`, instruction.pool);
  }
  return effect.view();
}

export const postInstructionFile = route({
  method: 'post',
  access: 'securities:instruct',
  status: 202,
  path: '/api/v1/instruction-files',
  summary: 'Instruct from a spreadsheet. If a row would be rejected, nothing is instructed',
  query: tableOptions,
  file: { type: 'text/csv', mostMebibytes: 1 },
  answer: z.object({ rows: z.number().int(), notes: z.array(z.string()), effect: effectSchema.optional() }),
  handle: (call) =>
    namingAllFaults(call, async (transact, leftOut) => {
      const { services, actor, file, query } = call;
      const { rows, notes } = readTable(file, INSTRUCTION_TABLE, { ...query, leftOut });
      if (rows.length > MOST_ROWS)
        refuseFile(`The file has more than ${MOST_ROWS} rows. Split it, or send a head.002 file`);
      refuseIfAny(await tryOut(services, (tx) => refusalsOf(tx, actor, rows)));
      return transact(async (tx) => {
        if (call.isTrial) return { rows: rows.length, notes, effect: await effectOf(tx, actor, rows) };
        for (const { values } of rows) await instruct(tx, actor, values);
        return { rows: rows.length, notes };
      });
    }),
});
