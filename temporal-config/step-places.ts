import { ApplicationFailure } from '@temporalio/activity';
import { ApplicationFailureCategory } from '@temporalio/common';
import limitConcurrency, { type Limit } from 'p-limit';

/**
 * How many steps work at once: well below the database's connections. A locked pool can hold up its own bank's steps and
 * those that span banks, which together leave a place for everybody else.
 */
const PLACES = { all: 8, ofOneBank: 3, acrossBanks: 4 };

/** A step has a minute, its wait included. One that began late would be cut off, and so would each behind it. */
const LONGEST_WAIT_MS = 20_000;

/** Temporal hands out steps in order of arrival, whoever they are for. So the worker takes many, and lines them up itself. */
export class StepPlaces {
  private readonly all = limitConcurrency(PLACES.all);
  private readonly lines = new Map<string | undefined, Limit>();

  take<Result>(bank: string | undefined, step: () => Promise<Result>): Promise<Result> {
    const line =
      this.lines.get(bank) ?? limitConcurrency(bank === undefined ? PLACES.acrossBanks : PLACES.ofOneBank);
    this.lines.set(bank, line);
    const deadline = performance.now() + LONGEST_WAIT_MS;
    const unlessLate = (): Promise<Result> => {
      if (performance.now() <= deadline) return step();
      throw ApplicationFailure.create({
        message: 'The step has waited too long for its turn, and is tried again',
        category: ApplicationFailureCategory.BENIGN,
      });
    };
    return line(() => this.all(unlessLate));
  }
}
