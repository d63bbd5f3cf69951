// One story from its start to its end.
import type { Servers } from '../../cli/sandbox/fresh-infrastructure';
import { required } from '../../domain/collections';
import { Client } from '../../scenarios/client';
import { Failure } from '../../scenarios/failure';
import { outline } from '../../scenarios/format';
import { audit } from '../../scenarios/play';
import { setUp } from '../../scenarios/set-up';
import { Stage } from '../../scenarios/stage';
import { readBooks } from './books';
import { ASSETS, type BankName, BANKS } from './cast';
import { Model } from './model';
import { recover, troubled } from './moves/faults';
import { block, bookProceeds, decideTask, settleDebt } from './moves/ncb';
import { Player } from './player';
import { Breach } from './properties/breach';
import { checkLine } from './properties/cover';
import { findWaiting } from './properties/silence';
import { Script } from './script';
import { MOVES, type Story } from './stories';
import { Tally } from './tally';
import { inVenue, type Venue } from './venue';

export interface Outcome {
  script: Script;
  /** The turns that did something, up to the breach. */
  played: Story;
  breach?: Breach;
  /** Whether the script fails as a scenario too. */
  failsAsScenario?: boolean;
  tallies: Record<'moves' | 'outcomes' | 'judged', Tally>;
}

/** The same in each story, and so are the names that come from it. */
const CODE = 'TALE';

async function setTheStage(stage: Stage, { database }: Venue, banks: BankName[]): Promise<Model> {
  await setUp(stage, {
    ...outline.parse({ name: CODE, banks, assets: ASSETS, steps: [{}] }),
    file: '',
    steps: [],
  });
  const variable = (name: string): string => required(stage.variables[name], name);
  const pools = banks.flatMap((bank) => {
    stage.turnTo(bank);
    return ['pool', 'contingencyPool'].map((name) => ({
      id: variable(name),
      bank,
      bic: variable(bank),
      isMain: name === 'pool',
    }));
  });
  const assets = Object.entries(ASSETS).map(
    ([name, terms]) => [variable(name), { ...terms, price: '100' }] as const,
  );
  return new Model(pools, new Map(assets), await readBooks(database));
}

/** Everybody comes back, the banks have money, and the NCB does its part. Then the next business day has its turn. */
async function windDown(player: Player, { database }: Venue): Promise<void> {
  const { model } = player;
  const scenes = player.mainPools.map(({ bank }) => player.sceneFor({ bank, asset: 'bond', dice: [0] }));
  const first = required(scenes[0], 'A bank');
  const decideAll = async (): Promise<void> => {
    for (const scene of scenes) while (await decideTask(scene));
  };

  for (const simulator of troubled(first)) await recover(first, simulator);
  await decideAll();
  await player.countMoney();
  for (const scene of scenes) {
    const { bic } = scene.pool;
    if (model.books.accounts.some(({ owner, balance }) => owner === bic && Number(balance) < 1e8))
      await scene.step({ simulator: 'clm', set: { balances: { $bank: '1000000000' } } });
    if (model.defaults.has(bic)) await bookProceeds(scene);
    else if (model.blocked.has(bic)) await block(scene, []);
  }
  await player.moveClock(`${model.books.today}T19:00`);
  if (await findWaiting(model, database)) await player.moveClock(`${model.books.today}T18:40`);
  await decideAll();
  // Nobody but the NCB can end a defaulted bank's dollar credit.
  for (const scene of scenes.filter(({ pool }) => model.defaults.has(pool.bic)))
    while (
      model.books.loans.some(
        ({ pool, type, status }) =>
          pool === scene.pool.id && type === 'foreign-currency' && status === 'outstanding',
      )
    )
      if (!(await settleDebt(scene))) break;
}

function outcomesIn({ books, orders, facts, defaults }: Model): Tally {
  const tally = new Tally();
  for (const order of orders.filter((each) => each.kind === 'cash'))
    tally.add(
      order.type === 'camt.998'
        ? 'credit lines ordered'
        : `payments ${books.failed.includes(order.id) ? 'rejected' : 'accepted'}`,
    );
  for (const { kind, status } of books.instructions) tally.add(`${kind}s ${status}`);
  for (const { type, status } of books.loans)
    tally.add(type === 'automatic-marginal-lending' ? 'overdrafts' : `operations ${status}`);
  for (const fact of facts.filter((each) => 'event' in each))
    tally.add(fact.kind === 'payout' ? 'events paid' : 'events reversed');
  tally.add(
    'relocations',
    books.instructions.filter(({ reference }) => reference.startsWith('AUTO-')).length,
  );
  tally.add('elections accepted', books.acceptedElections.length);
  tally.add('triparty decreases approved', orders.filter(({ kind }) => kind === 'decrease').length);
  tally.add('pools realised', defaults.size);
  return tally;
}

const fails = (work: Promise<void>): Promise<boolean> =>
  work.then(
    () => false,
    (error: unknown) => error instanceof Failure,
  );

export function tell(story: Story, servers: Servers, signal: AbortSignal): Promise<Outcome> {
  return inVenue(servers, async (venue) => {
    const banks = BANKS.filter((name) => story.some(({ bank }) => bank === name));
    const stage = new Stage(new Client(venue.url, venue.token), '', undefined, CODE);
    stage.watchers.push(() => signal.throwIfAborted());
    const script = new Script(banks);
    const player = new Player(venue, stage, await setTheStage(stage, venue, banks), script);
    const played: Story = [];
    let verdict: Pick<Outcome, 'breach' | 'failsAsScenario'> = {};
    try {
      for (const turn of story) {
        // A turn that does nothing may still be what has moved the clock.
        played.push(turn);
        const last = script.steps.at(-1);
        await player.moveClock(turn.at);
        await MOVES[turn.move].play(player.sceneFor(turn));
        if (script.steps.at(-1) === last) played.pop();
      }
      await windDown(player, venue);
      await player.countMoney();
      for (const pool of player.mainPools) checkLine(player.model, pool);
      const waiting = await findWaiting(player.model, venue.database);
      if (waiting) throw waiting;
      await audit(stage).catch((error: unknown) => {
        throw error instanceof Failure ? new Breach('audit', error.message) : error;
      });
    } catch (breach) {
      if (!(breach instanceof Breach)) throw breach;
      const { expectation, property, message } = breach;
      if (expectation) script.add(expectation);
      const failsAsScenario = expectation
        ? await fails(player.play(expectation))
        : property === 'audit' || !message.includes('logged');
      verdict = { breach, failsAsScenario };
    }
    const moves = new Tally();
    for (const { move } of played) moves.add(move);
    return {
      script,
      played,
      ...verdict,
      tallies: { moves, outcomes: outcomesIn(player.model), judged: player.judged },
    };
  });
}
