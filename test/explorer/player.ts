// Plays one story as the steps of a scenario, and judges after each.
import { required } from '../../domain/collections';
import { addDays, berlinTimestamp } from '../../domain/dates';
import { businessDayOnOrAfter } from '../../domain/day/calendar';
import { Failure, Refused } from '../../scenarios/failure';
import { playStep } from '../../scenarios/play';
import { kindOf } from '../../scenarios/read';
import type { Stage } from '../../scenarios/stage';
import { isCalm, readBooks } from './books';
import { type Line, type Pool, STRAY_DEAL, written } from './cast';
import type { Model } from './model';
import type { Scene } from './moves/move';
import { Post } from './post';
import { Breach } from './properties/breach';
import { checkCover } from './properties/cover';
import { checkMoney } from './properties/money';
import { checkSilence } from './properties/silence';
import type { Script } from './script';
import type { Turn } from './stories';
import { Tally } from './tally';
import type { Venue } from './venue';

/** The events of a day. After each the model looks, so that it knows what came before what. */
const EVENTS = ['16:30', '16:55', '17:45', '18:00', '18:40', '18:45', '19:00'];

export class Player {
  readonly judged = new Tally();
  private readonly post: Post;
  private readonly done = new Set<string>();
  private names = 0;

  constructor(
    private readonly venue: Venue,
    private readonly stage: Stage,
    readonly model: Model,
    private readonly script: Script,
  ) {
    this.post = new Post(venue.database);
  }

  get mainPools(): Pool[] {
    return this.model.pools.filter(({ isMain }) => isMain);
  }

  sceneFor({ bank, asset, dice }: Pick<Turn, 'bank' | 'asset' | 'dice'>): Scene {
    const { model, stage } = this;
    let thrown = 0;
    const step: Scene['step'] = (line, effect) => this.step({ ...line, for: bank }, effect);
    return {
      ...{
        model,
        step,
        variables: stage.variables,
        asset: `$${asset}`,
        isin: required(stage.variables[asset], asset),
      },
      pool: required(
        this.mainPools.find((pool) => pool.bank === bank),
        bank,
      ),
      pick: (options) =>
        options[(dice[thrown++ % dice.length] ?? 0) % options.length] as (typeof options)[number],
      name: (prefix) => `${prefix}-${String(++this.names).padStart(2, '0')}`,
      date: (days = 0) => businessDayOnOrAfter(addDays(model.books.today, days)),
      once: async (line) => {
        const key = JSON.stringify(line).replace('$pool', bank);
        if (!this.done.has(key) && (await step(line))) this.done.add(key);
      },
    };
  }

  /** `to` is like 2026-02-02T08:00. */
  async moveClock(to: string): Promise<void> {
    const now = berlinTimestamp(new Date(this.model.books.now)).slice(0, 16);
    if (to <= now) return;
    const stops: string[] = [];
    for (let date = now.slice(0, 10); date < to; date = addDays(date, 1))
      stops.push(...EVENTS.map((time) => `${date}T${time}`));
    for (const stop of [...stops.filter((each) => now < each && each < to), to])
      await this.step({ clock: `${written(stop.slice(0, 10))} ${stop.slice(11)}` });
    await this.countMoney();
  }

  async countMoney(): Promise<void> {
    if (!isCalm(this.model.books)) return;
    if (this.model.hasDisputedEvent) {
      this.judged.add('times that a disputed event kept the money from being counted');
      return;
    }
    for (const pool of this.mainPools) await checkMoney(this.model, this.stage, pool);
    this.judged.add("counts of a bank's money", this.mainPools.length);
  }

  play(line: Line): Promise<void> {
    return playStep(this.stage, { kind: required(kindOf(line), 'The kind of step'), given: line, line: 0 });
  }

  private async step(line: Line, effect?: () => void): Promise<boolean> {
    const { model, post, venue } = this;
    try {
      await this.play(line);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      // What is refused has changed nothing, and is left out.
      if (error instanceof Refused && [409, 422].includes(error.status) && !('clock' in line)) return false;
      this.script.add(line);
      throw new Breach('errors', error.message);
    }
    this.script.add(line);

    const before = model.books;
    const interestBefore = new Map(model.pools.map(({ id }) => [id, model.interest.chargedTo(id)]));
    effect?.();
    const orders = await post.orders();
    model.learn(await readBooks(venue.database), orders, await post.news());

    // The ECMS is right to refuse a report that has nothing but a stray deal.
    const error = venue.errors.find((text) => !text.includes(STRAY_DEAL));
    if (error !== undefined) throw new Breach('errors', `An error has been logged. ${error}`);
    for (const pool of model.pools)
      this.judged.add('releases of value', checkCover(model, post, { before, orders, interestBefore }, pool));
    this.judged.add('sightings of something overdue', checkSilence(model));
    model.catchUp();
    return true;
  }
}
