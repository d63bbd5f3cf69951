import { ECMS_BIC } from '../../domain/access/parties';
import { groupBy, indexBy, required } from '../../domain/collections';
import { berlinTimestamp } from '../../domain/dates';
import { businessDayOnOrAfter } from '../../domain/day/calendar';
import { usualTimeOf } from '../../domain/day/events';
import { Decimal, inEuros, sum } from '../../domain/money';
import type { Progress } from '../../domain/processes';
import type { PenaltyReportStatus } from '../../domain/securities/penalties';
import { Penalty, PenaltyReport } from '../../entities/penalties/penalty';
import { Instruction } from '../../entities/securities/instruction';
import { newMessageId } from '../../messages/gateway/message';
import { writePenalties } from '../../messages/penalties/report';
import { oweAndPay } from '../credit/collection';
import { withCreditBook } from '../credit/credit-book';
import { changePools } from '../ledger/change-pools';
import type { AreaActivities } from '../ledger/steps';
import { progressOf } from '../ledger/take-turn';
import { Transaction } from '../ledger/transaction';
import { consumeWakeups, seeWakeups } from '../ledger/wakeups';
import { lockPenalties } from './receiver';
// The steps of `penaltyReport`.

const MISMATCH = 'penalties-mismatch';

type Standing = Pick<Progress, 'waits' | 'why' | 'until'>;

const totalOf = (penalties: Penalty[]): Decimal => sum(penalties.map(({ amount }) => amount));
const unbilledOf = (penalties: Penalty[]): Decimal =>
  sum(penalties.map(({ amount, billed }) => amount.minus(billed)));

function become(tx: Transaction, report: PenaltyReport, status: PenaltyReportStatus): void {
  if (report.status !== status)
    tx.record({ party: report.ncb, action: `penalties.${status}`, subject: report.id });
  report.status = status;
}

/** Each counterparty gets its own lines, under its own references. */
async function tellCounterparties(
  tx: Transaction,
  report: PenaltyReport,
  penalties: Penalty[],
  netOf: (own: Penalty[]) => Decimal,
): Promise<void> {
  const { kind, date } = report;
  const instructions = indexBy(
    await tx.db.instructions.listWhere({ id: penalties.map(({ instruction }) => instruction) }),
    ({ id }) => id,
  );
  for (const [party, own] of groupBy(penalties, ({ counterparty }) => counterparty)) {
    const on = (penalty: Penalty): Instruction =>
      required(instructions.get(penalty.instruction), 'The instruction');
    const lines = own.map((each) =>
      Object.assign({}, each, {
        isin: on(each).isin ?? '',
        instruction: [on(each).reference, each.instruction],
      }),
    );
    const id = newMessageId();
    const statement = {
      reference: id,
      kind,
      date,
      party,
      net: netOf(own),
      payableOn: kind === 'monthly' ? tx.time.businessDate : null,
    };
    tx.send(
      { to: party, ncb: on(required(own[0], 'A penalty')).ncb, id, subject: report.id },
      writePenalties(ECMS_BIC, statement, lines),
    );
    tx.count('counterpartiesTold');
  }
}

/** A month's lines are told with its net, when that is collected. */
async function passOn(tx: Transaction, report: PenaltyReport): Promise<Standing> {
  if (report.kind === 'daily')
    await tellCounterparties(
      tx,
      report,
      await tx.db.penalties.listWhere({ report: report.id }, 'reference'),
      totalOf,
    );
  become(tx, report, 'passed-on');
  return { waits: true };
}

function waitForDate(tx: Transaction, report: PenaltyReport): Standing {
  const date = businessDayOnOrAfter(report.payableOn ?? tx.time.businessDate);
  become(tx, report, date > tx.time.businessDate ? 'future-dated' : 'agreed');
  return report.status === 'agreed'
    ? { waits: false }
    : { waits: true, until: berlinTimestamp(usualTimeOf('start-of-day', date)) };
}

/** The NCB is asked once. Its word is needless if a late daily report makes the two agree. */
async function compare(tx: Transaction, report: PenaltyReport): Promise<Standing> {
  const { id: subject, csd, ncb, date } = report;
  const [theirs, ours] = [required(report.net, 'The net'), totalOf(await tx.db.penalties.ofMonth(report))];
  const asked = await tx.db.alerts.findOne({ where: { subject, kind: MISMATCH }, order: { id: 'DESC' } });
  if (asked?.decidedBy)
    tx.decisions.push({ verdict: asked.status, user: asked.decidedBy, reason: asked.note });
  if (theirs.eq(ours) || asked?.decidedBy) {
    tx.tasks.resolve(MISMATCH, subject);
    if (asked?.status !== 'rejected') return waitForDate(tx, report);
    become(tx, report, 'rejected');
    return { waits: true };
  }
  const text = `${csd} charges a net ${inEuros(theirs)} for the penalties of ${date.slice(0, 7)}, and those of your counterparties come to ${inEuros(ours)}. Approving collects the latter. Rejecting leaves them for a corrected report.`;
  const decision = {
    counterparty: ncb,
    kind: MISMATCH,
    subject,
    text,
    amount: theirs.minus(ours).abs(),
    process: report.process(),
  };
  tx.tasks.raise(decision);
  become(tx, report, 'awaiting-decision');
  return { waits: true, why: [text] };
}

/** Each pool's net becomes a debt, which stays until CLM has paid it. */
async function collect(tx: Transaction, report: PenaltyReport): Promise<Standing> {
  const month = await tx.db.penalties.ofMonth(report);
  const unbilled = groupBy(
    month.filter(({ amount, billed }) => !amount.eq(billed)),
    ({ pool }) => pool,
  );
  const told = new Set([...unbilled.values()].flat().map(({ counterparty }) => counterparty));
  await tellCounterparties(
    tx,
    report,
    month.filter(({ counterparty }) => told.has(counterparty)),
    unbilledOf,
  );
  await changePools(tx, { key: `penalty_report/${report.id}`, pools: [...unbilled.keys()] }, (ledger) =>
    withCreditBook(ledger, (book) => {
      for (const [pool, own] of unbilled) {
        const amount = unbilledOf(own);
        if (!amount.isZero())
          oweAndPay(book, ledger.pool(pool), {
            kind: 'penalties',
            reference: `PENALTIES-${report.date.slice(0, 7)}`,
            amount,
          });
      }
    }),
  );
  tx.write(
    Penalty,
    [...unbilled.values()].flat().map((each) => Object.assign(each, { billed: each.amount })),
    'update',
  );
  become(tx, report, 'collected');
  return { waits: true };
}

/** In any other status the step does nothing. */
const whileIn =
  (
    statuses: PenaltyReportStatus[],
    work: (tx: Transaction, report: PenaltyReport) => Standing | Promise<Standing>,
  ) =>
  async (tx: Transaction, id: string): Promise<Progress<PenaltyReportStatus>> => {
    const wakeups = await seeWakeups(tx, id);
    await lockPenalties(tx, await tx.db.penaltyReports.getWhere({ id }));
    const report = await tx.db.penaltyReports.getWhere({ id });
    const standing = statuses.includes(report.status)
      ? await work(tx, report)
      : { waits: ['passed-on', 'collected', 'rejected'].includes(report.status) };
    report.turn += 1;
    tx.write(PenaltyReport, [report], 'update');
    if (standing.waits) consumeWakeups(tx, wakeups);
    return { ...progressOf(tx, report), counts: tx.counts, ...standing };
  };

export const PENALTY_ACTIVITIES = {
  steps: {
    compareWithNetOfCsd: whileIn(['awaiting-decision'], compare),
    seeWhetherPenaltiesAreDue: whileIn(['future-dated'], waitForDate),
  },
  pages: {
    passOnOrComparePenalties: whileIn(['received'], (tx, report) =>
      (report.net ? compare : passOn)(tx, report),
    ),
    collectPenalties: whileIn(['agreed'], collect),
  },
} satisfies AreaActivities;
