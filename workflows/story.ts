import type { Outcome, Progress, Subject } from '../domain/processes';
import type { Decision } from '../domain/signals';
import { asPlainMarkdown as plain } from '../domain/words';

const MOST_ENTRIES = 50;

/** The answer to the query `story`. */
export interface Told extends Outcome {
  about: string;
  /** The latest steps, oldest first. A step that is repeated has one entry. */
  done: { step: string; times: number; did: string[] }[];
  doing?: string | undefined;
  waitsFor?: string | undefined;
  until?: string | undefined;
}

/** What a run has done and what it waits for, as an operator reads it. It is made of the steps' answers, never of signals. */
export class Story {
  private readonly told: Told;

  constructor({ about }: Subject) {
    this.told = { about, status: 'starting', done: [] };
  }

  beginStep(step: string): void {
    Object.assign(this.told, { doing: step, waitsFor: undefined });
  }

  endStep(step: string, { status, why, until, did = [], decisions = [], counts = {} }: Progress): void {
    const { told } = this;
    Object.assign(told, { status, why, until, doing: undefined });
    const last = told.done.at(-1);
    if (last?.step === step)
      Object.assign(last, { times: last.times + 1, did: [...new Set([...last.did, ...did])] });
    else told.done = [...told.done, { step, times: 1, did }].slice(-MOST_ENTRIES);

    const isNew = (decision: Decision): boolean =>
      JSON.stringify(decision) !== JSON.stringify(told.decisions?.at(-1));
    for (const decision of decisions) if (isNew(decision)) (told.decisions ??= []).push(decision);
    for (const [name, count] of Object.entries(counts))
      (told.counts ??= {})[name] = (told.counts[name] ?? 0) + count;
  }

  beginWait(waitsFor: string): void {
    this.told.waitsFor = waitsFor;
  }

  tell(): Told {
    return this.told;
  }

  outcome(): Outcome {
    const { status, why, decisions, counts } = this.told;
    return { status, why, decisions, counts };
  }

  /** For the run's current details. */
  asMarkdown(): string {
    const { status, doing, waitsFor, until, why = [], decisions = [], counts = {}, done } = this.told;
    const deadline = until && `, until ${until.slice(0, 16).replace('T', ' ')} Berlin time`;
    const totals = Object.entries(counts).map(([name, count]) => `${name} ${count}`);
    const steps = done.map(
      ({ step, times, did }) =>
        `1. ${step}${times > 1 ? ` (${times} times)` : ''}${did.length > 0 ? `: ${did.join(', ')}` : ''}`,
    );
    return [
      waitsFor && `**Waits for ${waitsFor}**${deadline ?? ''}.`,
      doing && `**Now:** ${doing}.`,
      `**Status:** ${status}. ${why.map(plain).join('. ')}`,
      ...decisions.map(
        ({ verdict, user, reason }) =>
          `**Decided:** ${verdict} by ${plain(user ?? 'the NCB')}. ${plain(reason ?? '')}`,
      ),
      totals.length > 0 && `**Counts:** ${totals.join(', ')}`,
      steps.length > 0 && `**Done:**\n\n${steps.join('\n')}`,
    ]
      .filter(Boolean)
      .join('\n\n');
  }
}
