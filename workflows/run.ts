import { defineSearchAttributeKey } from '@temporalio/common';
import {
  CancellationScope,
  condition,
  continueAsNew,
  defineQuery,
  isCancellation,
  setCurrentDetails,
  setDefaultSignalHandler,
  setHandler,
  upsertSearchAttributes,
  workflowInfo,
} from '@temporalio/workflow';
import type { Outcome, Progress, Subject } from '../domain/processes';
import { endWorkflowTask, parkCancelled, type Step } from './activities';
import { detailsOf } from './details';
import { Story, type Told } from './story';

const STATUS = defineSearchAttributeKey('Status', 'KEYWORD');

/** Local activities in a row are one workflow task, which must be short. */
const STEPS_A_TASK = 8;

/**
 * The verbs that workflows are written in. All state is in PostgreSQL, and each step answers with where its record
 * stands. So a run that begins anew passes over what has been done, and a signal can do no more than make it look.
 */
export class Run<Status extends string> {
  private readonly story: Story;
  private last: Progress<Status> | undefined;
  private hasNews = false;
  private stepsInTask = 0;

  constructor(private readonly subject: Subject) {
    this.story = new Story(subject);
    setDefaultSignalHandler(() => void (this.hasNews = true));
    setHandler(defineQuery<Told>('story'), () => this.story.tell(), {
      description: 'What it is about, what it has done, what it waits for, and who has decided',
    });
  }

  /** Whether the last step has found its record in one of these statuses. */
  is(...statuses: Status[]): boolean {
    return statuses.some((status) => status === this.last?.status);
  }

  /** Takes a step, and takes it again for as long as it has a further page. */
  async step(step: Step<Status>): Promise<void> {
    let after: string | undefined = '';
    while (after !== undefined) {
      const { more, ranges = [] }: Progress = await this.take(step, after);
      if (ranges.length > 0) await Promise.all(ranges.map((range) => this.workThrough(step, range)));
      after = more;
    }
  }

  /** Until any news arrives. It does not wait if the last step has said that the process can go on. */
  async waitFor(what: string): Promise<void> {
    if (!this.isAtRest()) return;
    this.story.beginWait(what);
    this.show();
    await condition(() => this.hasNews);
    this.stepsInTask = 0;
  }

  /** For as long as the record has one of these statuses: waits for news, and lets a step see what it means. */
  async while(
    statuses: Status | Status[],
    { waitFor, then }: { waitFor: string; then: Step<Status> },
  ): Promise<void> {
    while (this.is(...(Array.isArray(statuses) ? statuses : [statuses]))) {
      await this.waitFor(waitFor);
      await this.step(then);
    }
  }

  /** Goes through a course again and again, until the record rests in one of the `endings`. `look` reads late news. */
  async until(endings: Status[], look: Step<Status>, course: () => Promise<void>): Promise<void> {
    while (!this.is(...endings) || !this.isAtRest()) {
      const before = this.last;
      await course();
      if (this.last !== before) continue;
      if (this.isAtRest()) throw new Error(`The course has no place for the status ${before?.status ?? ''}`);
      await this.step(look);
    }
  }

  /**
   * For a process whose news come in any order. `review` finds what is due or awaited, and so does each step after its
   * work. The rounds go on until there is neither.
   */
  async inRounds(review: Step<Status>, round: () => Promise<void>): Promise<void> {
    const isOver = (): boolean => this.isAtRest() && this.last?.waitsFor === undefined;
    this.story.passOverIfIdle(review.summary);
    while (!isOver()) {
      if (this.last?.due === undefined) await this.step(review);
      const found = this.last;
      await round();
      if (found?.due !== undefined && found === this.last)
        throw new Error(`No round takes the step ${found.due}`);
      // A step may have come to wait for something that the round has already passed.
      if (this.last?.waitsFor !== undefined) await this.waitFor(this.last.waitsFor);
    }
  }

  /** In a round: takes the step for as long as it has something to do. */
  async ifDue(step: Step<Status>): Promise<void> {
    while (this.last?.due === step.name) await this.step(step);
  }

  /** In a round: waits if this is what the process lacks. */
  async ifAwaited(what: string): Promise<void> {
    if (this.last?.waitsFor === what) await this.waitFor(what);
  }

  /** Answers what has come as the process ended or after it, such as a cancellation that is too late. */
  async answerLateNews(step: Step<Status>): Promise<void> {
    while (!this.isAtRest()) await this.step(step);
  }

  end(): Outcome<Status> {
    this.show();
    return this.story.outcome() as Outcome<Status>;
  }

  showAsCancelled(): void {
    this.story.breakOff();
    setCurrentDetails(detailsOf(this.story.tell()));
  }

  private isAtRest(): boolean {
    return this.last?.waits === true && !this.hasNews;
  }

  private async take(step: Step<Status>, after: string): Promise<Progress<Status>> {
    if (workflowInfo().continueAsNewSuggested) await continueAsNew(this.subject);
    this.stepsInTask = step.isLocal ? this.stepsInTask + 1 : 0;
    if (this.stepsInTask > STEPS_A_TASK) {
      await endWorkflowTask();
      this.stepsInTask = 1;
    }
    this.hasNews = false;
    this.story.beginStep(step.summary);
    if (!step.isLocal) setCurrentDetails(detailsOf(this.story.tell()));
    this.last = await step.take(this.subject.id, this.last?.turn ?? 0, after);
    this.story.endStep(step.summary, this.last);
    return this.last;
  }

  /** One of several ranges that run side by side. */
  private async workThrough(step: Step<Status>, range: string): Promise<void> {
    for (let place: string | undefined = range; place !== undefined;) {
      const page: Progress = await step.take(this.subject.id, 0, place);
      this.story.endStep(step.summary, page);
      this.story.beginStep(step.summary);
      setCurrentDetails(detailsOf(this.story.tell()));
      place = page.more;
    }
  }

  private show(): void {
    setCurrentDetails(detailsOf(this.story.tell()));
    const status = this.last?.needsNcb ? 'awaiting-decision' : this.last?.status;
    if (status !== workflowInfo().typedSearchAttributes.get(STATUS))
      upsertSearchAttributes([{ key: STATUS, value: status ?? null }]);
  }
}

/** Runs a process's course where the operator can follow it. Cancelling it leaves the record as its last step has. */
export async function tracking<Status extends string>(
  subject: Subject,
  course: (run: Run<Status>) => Promise<void>,
): Promise<Outcome<Status>> {
  const run = new Run<Status>(subject);
  try {
    await course(run);
  } catch (error) {
    if (!isCancellation(error)) throw error;
    run.showAsCancelled();
    await CancellationScope.nonCancellable(() => parkCancelled(subject.id));
    throw error;
  }
  return run.end();
}
