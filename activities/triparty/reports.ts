import { Any, MoreThan } from 'typeorm';
import { indexBy, unique } from '../../domain/collections';
import { previousBusinessDay } from '../../domain/day/calendar';
import { ZERO } from '../../domain/money';
import type { TripartyDeal } from '../../entities';
import { readTripartyReport, type ReceivedReport } from '../../messages/triparty/report';
import { changePools } from '../ledger/change-pools';
import type { Ledger } from '../ledger/ledger';
import type { Inbound } from '../ledger/receiver';
import { ReportedRefusal } from '../ledger/refused-messages';
import type { Transaction } from '../ledger/transaction';
import { stopExpectingStocks } from './daily';
import { newDeal } from './deals';
import { placeLines } from './lines';
import { endEarlierRefusals, forgetRefusals, refuseLines, refuseWholeReport } from './refusals';
import { ReportRun } from './report-run';

/** Its place among the agent's reports, as text that sorts. */
const placeOf = ({ date, sequence }: ReceivedReport): string | null =>
  date === null || sequence === null ? null : `${date}/${String(sequence).padStart(5, '0')}`;

function isOvertaken(report: ReceivedReport, { lastReport }: TripartyDeal): boolean {
  const place = placeOf(report);
  return place !== null && lastReport !== null && place < lastReport;
}

/** Its amounts are totals, so an old report would bring back what has gone, and one dated ahead would overtake all others. */
function faultOfDate({ time }: Transaction, { id, date }: ReceivedReport): string | undefined {
  if (date === null || date < previousBusinessDay(time.businessDate)) return `Statement ${id} is out of date`;
  return date > time.businessDate ? `Statement ${id} is dated after the business date` : undefined;
}

const openDealsOf = ({ db }: Transaction, agent: string): Promise<TripartyDeal[]> =>
  db.tripartyDeals.findBy({ agent, exposure: MoreThan(ZERO) });

async function finishStocks(
  ledger: Ledger,
  run: ReportRun,
  agent: string,
  report: ReceivedReport,
): Promise<void> {
  const { tx } = ledger;
  await stopExpectingStocks(tx, agent);
  await endEarlierRefusals(tx, agent, report.id);
  const refused = (await tx.db.refusedLines.of(agent)).filter((line) => line.report === report.id);
  const haveTasks = new Set(refused.map(({ party, reference }) => party + reference));
  for (const deal of await openDealsOf(tx, agent)) {
    const isAccountedFor =
      deal.stockDate === tx.time.businessDate ||
      isOvertaken(report, deal) ||
      haveTasks.has(ledger.pool(deal.pool).counterparty + deal.reference);
    if (!isAccountedFor) run.miss(deal);
  }
}

/** A report is a short change to its pools, so it is applied as it is stored, without a workflow. */
export async function receiveReport(tx: Transaction, inbound: Inbound): Promise<void> {
  const agent = inbound.actor.party;
  const report = readTripartyReport(inbound.document);
  const { kind, id, date, number, deals, unreadable } = report;
  const fault = faultOfDate(tx, report);
  if (fault !== undefined)
    throw new ReportedRefusal(fault, (trace) =>
      refuseWholeReport(trace, agent, id, [...deals, ...unreadable], fault),
    );

  // One report of an agent at a time, so that no deal is opened in a pool that this one has not locked.
  await tx.db.parties.lock(agent);
  const { placed, bad } = await placeLines(tx.db, agent, report);
  if (kind === 'flows' && placed.length === 0 && bad[0])
    throw new ReportedRefusal(`Transaction ${bad[0].reference}: ${bad[0].cause}`, (trace) =>
      refuseLines(trace, agent, id, bad),
    );

  const endsStocks = kind === 'stocks' && report.isLast;
  const concerned = [...placed, ...(endsStocks ? await openDealsOf(tx, agent) : [])];
  const step = {
    key: `triparty_report/${agent}/${date ?? ''}/${kind}/${id}/${number}`,
    pools: unique(concerned.map(({ pool }) => pool)),
  };
  await changePools(tx, step, async (ledger) => {
    const run = await ReportRun.open(ledger, agent, report);
    const references = placed.map(({ reference }) => reference);
    const stored = await tx.db.tripartyDeals.findBy({ agent, reference: Any(references) });
    const known = indexBy(stored, ({ reference }) => reference);
    const counted: string[] = [];
    for (const line of placed) {
      const deal = known.get(line.reference) ?? newDeal(agent, line.reference, line.pool);
      if (isOvertaken(report, deal)) continue;
      deal.lastReport = placeOf(report) ?? deal.lastReport;
      run.apply(deal, line);
      counted.push(deal.reference);
    }
    await forgetRefusals(tx, agent, counted);
    await refuseLines(tx, agent, id, bad);
    if (endsStocks) await finishStocks(ledger, run, agent, report);
  });
}
