import { groupBy, indexBy, required } from '../../domain/collections';
import { addMonths, endOfMonth, type IsoDate } from '../../domain/dates';
import { businessDayOnOrAfter } from '../../domain/day/calendar';
import { usualTimeOf } from '../../domain/day/events';
import { ZERO } from '../../domain/money';
import { idOf } from '../../entities/bulk';
import { Penalty, PenaltyReport } from '../../entities/penalties/penalty';
import type { BadLine } from '../../messages/back-office/lines';
import { type PenaltyLine, readPenalties } from '../../messages/penalties/report';
import { fileUnder, type Inbound, type Receiver, refuseUnknownSubject } from '../ledger/receiver';
import { Transaction } from '../ledger/transaction';
const UNASSIGNED = 'penalty-unassigned';

/** A CSD has the whole of the next month for a month's report. */
export const monthKey = ({ csd, ncb }: PenaltyReport, date: IsoDate): string =>
  `penalties/${csd}/${ncb}/${date.slice(0, 7)}`;

export const lockPenalties = (
  { db }: Transaction,
  { csd, ncb }: Pick<PenaltyReport, 'csd' | 'ncb'>,
): Promise<void> => db.session.lock(`penalties ${csd} ${ncb}`);

/** The penalties that are new or have changed. One that concerns none of our instructions spoils only itself. */
async function assign(
  { db }: Transaction,
  report: PenaltyReport,
  lines: PenaltyLine[],
  badLines: BadLine[],
): Promise<Penalty[]> {
  const { id, csd, ncb, kind } = report;
  const stored = indexBy(
    await db.penalties.listWhere({ csd, ncb, reference: lines.map(({ reference }) => reference) }),
    ({ reference }) => reference,
  );
  const instructions = await db.penalties.instructionsAt(
    csd,
    ncb,
    lines.flatMap(({ instruction }) => instruction),
  );
  const named = new Map(
    instructions.flatMap(
      (each) =>
        [
          [each.id, each],
          [each.t2sReference, each],
        ] as const,
    ),
  );
  return [...groupBy(lines, ({ reference }) => reference)].flatMap(([reference, own]) => {
    const { type, amount, date, instruction: references } = required(own[0], 'A line');
    const spoil = (cause: string): [] => (badLines.push({ subject: reference, cause }), []);
    if (own.some((line) => !line.amount.eq(amount)))
      return spoil('the report has it twice, with different amounts');
    const known = stored.get(reference);
    const on = references.map((each) => named.get(each)).find((each) => each !== undefined);
    if (known && on && on.id !== known.instruction)
      return spoil('it has been reported for another instruction');
    if (known) return known.amount.eq(amount) ? [] : [Object.assign(known, { amount, report: id })];
    if (!on?.pool) return spoil(`it names no instruction on an account of ${ncb} at ${csd}`);
    const isOutside = kind === 'monthly' && date?.slice(0, 7) !== report.date.slice(0, 7);
    const { id: instruction, counterparty, pool } = on;
    return {
      csd,
      ncb,
      reference,
      instruction,
      date: isOutside ? report.date : (date ?? report.date),
      type,
      amount,
      billed: ZERO,
      report: id,
      counterparty,
      pool,
    };
  });
}

function followLines(tx: Transaction, report: PenaltyReport, changed: Penalty[], badLines: BadLine[]): void {
  const { id, csd, ncb, reference } = report;
  for (const [index, { subject, cause }] of badLines.entries()) {
    const name = subject ?? `${id}/${index + 1}`;
    const text = `Penalty ${name} in report ${reference} of ${csd} goes to no counterparty: ${cause}.`;
    tx.tasks.raise({
      counterparty: ncb,
      kind: UNASSIGNED,
      key: `${csd}/${ncb}/${name}`,
      subject: name,
      text,
    });
  }
  for (const { reference: own, date } of changed) {
    tx.tasks.resolve(UNASSIGNED, `${csd}/${ncb}/${own}`);
    const dueAt = usualTimeOf('end-of-day', businessDayOnOrAfter(endOfMonth(addMonths(date, 1))));
    const what = `The report of ${csd} on the settlement penalties of ${date.slice(0, 7)}`;
    tx.tasks.expect({ key: monthKey(report, date), sender: csd, party: ncb, subject: csd, what, dueAt });
  }
}

/** The lines are stored as they come, so that a month's report finds all those before it. The rest is the workflow's. */
async function receivePenalties(tx: Transaction, inbound: Inbound): Promise<void> {
  const { db, time } = tx;
  const csd = inbound.actor.party;
  const {
    reference,
    kind,
    date,
    party: ncb,
    isLast,
    net,
    payableOn,
    lines,
    badLines,
  } = readPenalties(inbound.document);
  if (ncb === null) return;
  if (!(await db.parties.existsBy({ bic: ncb, type: 'ncb' }))) refuseUnknownSubject(`${ncb} is not an NCB`);
  if (date > time.businessDate) refuseUnknownSubject(`${date} has not begun`);
  await lockPenalties(tx, { csd, ncb });

  const report = Object.assign(new PenaltyReport(), {
    id: idOf('PEN', await db.session.nextArrival()),
    ...{ csd, reference, ncb, kind, date, payableOn, status: 'received', turn: 0 },
    net: kind === 'monthly' && isLast ? net : null,
  });
  const changed = await assign(tx, report, lines, badLines);
  tx.write(PenaltyReport, [report]);
  tx.write(Penalty, changed, 'update');
  followLines(tx, report, changed, badLines);
  if (report.net) tx.tasks.stopExpecting(monthKey(report, date));
  fileUnder(tx, inbound, report.id);
  tx.record({
    party: ncb,
    action: 'penalties.received',
    subject: report.id,
    details: { csd, reference, kind, date },
  });
  tx.wake(report.process(), 'csdNotified');
  for (const waiting of await db.penaltyReports.listWhere({ csd, ncb, status: 'awaiting-decision' }))
    tx.wake(waiting.process(), 'csdNotified');
}

export const PENALTY_RECEIVERS: Receiver[] = [
  { family: 'semt.044', privilege: 'csd:report', receive: receivePenalties },
];

export async function wakePayablePenalties(tx: Transaction): Promise<void> {
  for (const report of await tx.db.penaltyReports.listWhere({ status: 'future-dated' }))
    tx.wake(report.process(), 'settlementDateReached');
}
