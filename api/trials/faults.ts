import { type Transact, tryOut } from '../../activities/ledger/transaction';
import { unique } from '../../domain/collections';
import { FaultyTable, MOST_PROBLEMS_SOUGHT, type Problem } from '../../messages/tables/problems';
import type { Call } from '../route';

/** A file is checked in stages: its cells, its rows against each other, and then against the books. */
const MOST_FURTHER_STAGES = 4;

type Load<Result> = (transact: Transact, leftOut: number[] | undefined) => Promise<Result>;

async function furtherProblems(
  { services }: Call,
  load: Load<unknown>,
  known: Problem[],
): Promise<Problem[]> {
  try {
    await load((work) => tryOut(services, work), unique(known.flatMap(({ row }) => row ?? [])));
    return [];
  } catch (error) {
    if (!(error instanceof FaultyTable)) throw error;
    // What concerns the whole file may be owed to the rows that are left out.
    return error.problems.filter(({ row }) => row !== undefined && !known.some((each) => each.row === row));
  }
}

/** Loads a file. If it is refused, it is tried again without its faulty rows, so that the sender hears of every fault at once. */
export async function namingAllFaults<Result>(call: Call, load: Load<Result>): Promise<Result> {
  try {
    return await load(call.transact, undefined);
  } catch (error) {
    if (!(error instanceof FaultyTable) || error.problems.some(({ row }) => row === undefined)) throw error;
    const problems = [...error.problems];
    if (problems.length >= MOST_PROBLEMS_SOUGHT) throw error;
    for (let stage = 0; stage < MOST_FURTHER_STAGES && problems.length < MOST_PROBLEMS_SOUGHT; stage++) {
      const further = await furtherProblems(call, load, problems);
      if (further.length === 0) break;
      problems.push(...further);
    }
    throw new FaultyTable(
      problems.sort((a, b) => (a.row ?? 0) - (b.row ?? 0)),
      error.problems[0],
    );
  }
}
