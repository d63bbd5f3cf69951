import limitConcurrency from 'p-limit';
import { NCB_DE } from '../../cli/demo/parties';
import { addDays, type IsoDate } from '../../domain/dates';
import { businessDayOnOrAfter, nextBusinessDay } from '../../domain/day/calendar';
import { TEMPLATES } from '../../messages/templates';
import { writeFromTemplate } from '../../messages/templates/template';
import type { Client } from '../../scenarios/client';
import { SIMULATORS } from '../../scenarios/format';
import { asCsv } from '../../scenarios/stage';
import { Chance, upTo } from '../bench/chance';
import { chooseMessage, meetingOf, offerOf } from './messages';
import { type Bank, FIRST_DAY, foundBanks, ISINS, pricesOn, type Venue } from './world';

const SENDERS_AT_ONCE = 8;
const REPEATED_PERCENT = 10;
/** How many places a message may lose on its way. */
const MOST_OVERTAKEN = 12;

export interface Size {
  seed: number;
  banks: number;
  days: number;
  instructions: number;
}

/** Runs one stretch of the work, and may do harm meanwhile. */
export type Weather = (kind: 'round' | 'night', work: Promise<unknown>) => Promise<unknown>;

/** All processes, for several banks over several days. Each day has a round of messages in the morning and one in the afternoon. */
export class Workload {
  /** What was answered 202. */
  readonly accepted = new Map<string, { sender: string; id: string; template: string }>();
  readonly faults: string[] = [];
  repeated = 0;
  banks: Bank[] = [];
  private readonly chance: Chance;
  private readonly operator: Client;
  private written = 0;

  constructor(
    private readonly venue: Venue,
    private readonly size: Size,
  ) {
    this.chance = new Chance(size.seed);
    this.operator = venue.user(venue.tokenOf('operator'));
  }

  /** Leaves the last afternoon's processes open. */
  async run(weather: Weather): Promise<IsoDate> {
    const { banks, days, instructions } = this.size;
    this.banks = await foundBanks(this.venue, banks);
    let today = FIRST_DAY;
    for (const day of upTo(days)) {
      if (day > 0) await weather('night', this.venue.moveClock(`${(today = nextBusinessDay(today))}T08:00`));
      await this.openTheDay(today);
      for (const [half, until] of ['15:00', '16:00'].entries()) {
        const count = Math.ceil((instructions * (2 * day + half + 1)) / (2 * days)) - this.written;
        await weather('round', this.round(today, count, until));
      }
    }
    return today;
  }

  /** Two more nights with nobody in the way, after which all that can end has ended. */
  async windDown(today: IsoDate): Promise<void> {
    await this.venue.simulate('t2s', { instructions: 'settle' });
    await this.venue.simulate('clm', {
      balances: Object.fromEntries(this.banks.map(({ bic }) => [bic, '1000000000'])),
    });
    await this.venue.simulate('csd', {
      invoices: [{ ncb: NCB_DE, month: FIRST_DAY.slice(0, 7), forHoldings: '1000', forTransactions: '100' }],
    });
    await this.venue.moveClock(`${nextBusinessDay(nextBusinessDay(today))}T08:00`);
    await this.decideTasks();
    await this.venue.moveClock(`${nextBusinessDay(nextBusinessDay(today))}T08:00`);
    await this.collect();
  }

  private async openTheDay(today: IsoDate): Promise<void> {
    const { chance, venue } = this;
    const paymentDate = nextBusinessDay(today);
    const [offer, meeting] = [offerOf(today), meetingOf(today)];
    await venue.simulate('csd', {
      events: [
        {
          id: offer.event,
          isin: offer.isin,
          type: 'TEND',
          participation: 'VOLU',
          paymentDate,
          cashPercent: '101',
          redeemedPercent: '100',
        },
        { id: meeting.event, isin: meeting.isin, type: 'BMET', paymentDate },
      ],
    });
    const counterparty = chance.pick(this.banks).bic;
    await venue.simulate('t2s', { autoCollateral: [{ counterparty, isin: ISINS[4], quantity: '50000' }] });
    for (const { bic, officer } of this.banks.filter(() => chance.percent(60))) {
      const allotment = {
        operation: `MRO-${today}`,
        type: chance.pick(['MRO', 'MRO', 'LTRO', 'fixed-term-deposit']),
        counterparty: bic,
        amount: `${chance.between(100, 3000)}000`,
        rate: '2.15',
        settlement_date: today,
        maturity_date: businessDayOnOrAfter(addDays(today, chance.between(1, 7))),
      };
      await officer.call('POST', '/feeds/allotments', asCsv([allotment]));
    }
  }

  private async round(today: IsoDate, count: number, until: string): Promise<void> {
    const { chance, venue } = this;
    for (const name of SIMULATORS)
      await venue.simulate(name, { repeat: chance.percent(25), reorder: chance.percent(50) });
    await venue.simulate('t2s', {
      instructions: chance.pick(['settle', 'settle', 'settle', 'leave-unmatched']),
    });
    const actions = upTo(count).flatMap((index) => {
      const send = this.write(today);
      const places = upTo(chance.percent(REPEATED_PERCENT) ? 2 : 1).map(
        () => index + chance.between(0, MOST_OVERTAKEN),
      );
      return places.map((place) => ({ place, act: send }));
    });
    actions.push(...this.outsideNews(today).map((act) => ({ place: chance.between(0, count), act })));
    const inLine = limitConcurrency(SENDERS_AT_ONCE);
    await Promise.all(actions.sort((a, b) => a.place - b.place).map(({ act }) => inLine(act)));
    await venue.simulate('t2s', { instructions: 'settle' });
    await venue.moveClock(`${today}T${until}`);
    await this.decideTasks();
    await this.collect();
  }

  private write(today: IsoDate): () => Promise<unknown> {
    const [bank, id] = [this.chance.pick(this.banks), `M${++this.written}`];
    const [template, fields] = chooseMessage({ chance: this.chance, bank, id, today });
    const xml = writeFromTemplate(TEMPLATES[template], fields, { ...bank, id, today });
    return async () => {
      const { status, text } = await bank.client.request('POST', '/a2a/messages', xml);
      if (this.accepted.has(id)) this.repeated += 1;
      if (status === 202) this.accepted.set(id, { sender: bank.bic, id, template });
      else this.faults.push(`${id} (${template}) was answered with ${status}: ${text}`);
    };
  }

  /** Prices, triparty, external collateral, and a bank that draws on its intraday credit. */
  private outsideNews(today: IsoDate): (() => Promise<unknown>)[] {
    const { chance, venue } = this;
    const prices = pricesOn(today, () => chance.between(88, 104));
    const news = this.banks
      .filter(() => chance.percent(50))
      .flatMap(({ bic, pool, officer }) => {
        const transactions = [{ id: pool, counterparty: bic, amount: `${chance.between(1, 900)}000` }];
        const external = asCsv([{ pool, type: 'bills', amount: chance.between(0, 200_000) }]);
        return [
          () => venue.simulate('tpa', { transactions }),
          () => officer.call('POST', '/feeds/external-collateral', external),
        ];
      });
    const balances = { [chance.pick(this.banks).bic]: `-${chance.between(1, 200)}000` };
    return [
      ...news,
      () => this.operator.call('POST', '/feeds/prices', prices),
      () => venue.simulate('clm', { balances }),
    ];
  }

  /** By the task's id, so that the draws do not depend on timing. One in five is left to lapse. */
  private async decideTasks(): Promise<void> {
    for (const officer of ['ncb-de', 'ncb-fr'].map((name) => this.venue.user(this.venue.tokenOf(name))))
      for (const { id, needsDecision } of await officer.list<{ id: number; needsDecision: boolean }>(
        '/alerts?status=open&limit=1000',
      ))
        if (needsDecision && id % 5 > 0)
          await officer.request('POST', `/api/v1/alerts/${id}/decision`, {
            verdict: id % 5 === 1 ? 'rejected' : 'approved',
            reason: 'By chance',
          });
  }

  private async collect(): Promise<void> {
    for (const bank of this.banks)
      for (const { sequence } of await bank.client.collect(bank.collected)) {
        if (sequence !== bank.collected + 1)
          this.faults.push(`${bank.bic} has collected message ${sequence} after ${bank.collected}`);
        bank.collected = sequence;
      }
  }
}
