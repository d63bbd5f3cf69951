import type { Outcome, Progress, Subject } from '../domain/processes';
import type { Decision } from '../domain/signals';

const MOST_ENTRIES = 50;

type Counts = Record<string, number>;

interface Entry {
  step: string;
  times: number;
  did: string[];
  counts?: Counts | undefined;
}

/** The answer to the query `story`. */
export interface Told extends Outcome {
  about: string;
  /** The latest steps and waits, oldest first. A step that is repeated has one entry. */
  done: Entry[];
  doing?: string | undefined;
  waitsFor?: string | undefined;
  until?: string | undefined;
}

function added(counts: Counts | undefined, more: Counts | undefined): Counts | undefined {
  if (!more) return counts;
  const sums = Object.entries(more).map(([name, count]): [string, number] => [
    name,
    count + (counts?.[name] ?? 0),
  ]);
  return { ...counts, ...Object.fromEntries(sums) };
}

const isIdle = ({ did, counts }: Entry): boolean => did.length === 0 && counts === undefined;

/** What a run has done and what it waits for. It is made of the steps' answers, never of signals. */
export class Story {
  private readonly told: Told;
  private sums: Counts | undefined;
  private latest: Entry | undefined;
  private review: string | undefined;

  constructor({ about }: Subject) {
    this.told = { about, status: 'starting', done: [] };
  }

  /** For a step that mostly only looks. */
  passOverIfIdle(step: string): void {
    this.review = step;
  }

  beginStep(step: string): void {
    const { waitsFor, done } = this.told;
    Object.assign(this.told, { doing: step, waitsFor: undefined });
    const wait = waitsFor && `Waited for ${waitsFor}`;
    if (wait && done.at(-1)?.step !== wait) this.enter({ step: wait, times: 1, did: [] });
  }

  endStep(step: string, { status, why, until, did = [], decisions = [], counts, standing }: Progress): void {
    const { told } = this;
    this.sums = added(this.sums, counts);
    Object.assign(told, { status, why, until, doing: undefined, counts: added(this.sums, standing) });
    this.latest = { step, times: 1, did, counts };
    if (step !== this.review || !isIdle(this.latest)) this.enter(this.latest);

    const isNew = (decision: Decision): boolean =>
      JSON.stringify(decision) !== JSON.stringify(told.decisions?.at(-1));
    for (const decision of decisions) if (isNew(decision)) (told.decisions ??= []).push(decision);
  }

  /** A step that has only found that it must wait has done nothing. */
  beginWait(waitsFor: string): void {
    if (this.latest && isIdle(this.latest) && this.told.done.at(-1) === this.latest) this.told.done.pop();
    this.told.waitsFor = waitsFor;
  }

  breakOff(): void {
    const why = ['This run was cancelled in Temporal. The record stands where its last step has left it'];
    Object.assign(this.told, { doing: undefined, waitsFor: undefined, until: undefined, why });
  }

  tell(): Told {
    return this.told;
  }

  outcome(): Outcome {
    const { status, why, decisions, counts } = this.told;
    return { status, why, decisions, counts };
  }

  private enter(entry: Entry): void {
    const { done } = this.told;
    const last = done.at(-1);
    if (last?.step === entry.step) {
      const did = [...new Set([...last.did, ...entry.did])].slice(-MOST_ENTRIES);
      Object.assign(last, { times: last.times + 1, did, counts: added(last.counts, entry.counts) });
    } else if (done.push(entry) > MOST_ENTRIES) done.shift();
  }
}
