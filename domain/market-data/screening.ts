import type { IsoDate } from '../dates';
import type { Decimal } from '../money';

/** With nothing stored to compare with, a history is believed up to this many rows before its end. */
const CHECKED_OF_A_FIRST_HISTORY = 5;

interface Dated {
  date: IsoDate;
}

export interface Move {
  /** It contradicts the books, so it is held with the guards off too. */
  isKnownWrong?: true;
  last: Decimal;
  cause: string;
  /** It would give some pool more room. */
  raises: boolean;
}

/** The prices of one asset, or the rates of one currency. */
export interface Series<Row, State> {
  /** What counts today. */
  current: State;
  isKnown: boolean;
  /** The stored rows that are dated ahead. */
  ahead: Row[];
  /** What counts once the row does. A row that is older than the state leaves it as it is. */
  after(state: State, row: Row): State;
  suspectMove(from: State, to: State): Move | undefined;
  /** True if some of the row would count even behind a later one. */
  outlasts(row: Row): boolean;
}

export interface Suspicion<Row, State> extends Move {
  row: Row;
  before: State;
  isHeld: boolean;
}

const byDate = (a: Dated, b: Dated): number => Number(a.date > b.date) - Number(a.date < b.date);

/**
 * Checks each row against the last that is believed, so a held row vouches for nothing. A row that would count today
 * is also checked against what counts now, so a file cannot climb there in small steps.
 */
export function screen<Row extends Dated, State>(
  series: Series<Row, State>,
  given: Row[],
  { today, holds }: { today: IsoDate; holds: boolean },
): Suspicion<Row, State>[] {
  const rows = given.toSorted(byDate);
  const unchecked = series.isKnown
    ? 0
    : rows.filter(({ date }) => date <= today).length - CHECKED_OF_A_FIRST_HISTORY;
  const suspicions: Suspicion<Row, State>[] = [];
  let ahead = series.ahead.toSorted(byDate);
  let state = series.current;
  let believedUntil = '';

  for (const [index, row] of rows.entries()) {
    for (const stored of ahead) if (stored.date < row.date) state = series.after(state, stored);
    ahead = ahead.filter(({ date }) => date >= row.date);
    const next = series.after(state, row);
    const lasts = row.date <= today && state !== series.current ? [state, series.current] : [state];
    const moves = index < unchecked ? [] : lasts.flatMap((last) => series.suspectMove(last, next) ?? []);
    const move = moves.find(({ raises }) => raises) ?? moves[0];
    const isHeld = move?.raises === true && (holds || move.isKnownWrong === true);
    if (move) suspicions.push({ ...move, row, before: state, isHeld });
    if (isHeld) continue;
    state = next;
    ahead = ahead.filter(({ date }) => date > row.date);
    if (row.date <= today) believedUntil = row.date;
  }
  // Behind a good row it is history, and there is nothing to decide.
  for (const each of suspicions) each.isHeld &&= each.row.date > believedUntil || series.outlasts(each.row);
  return suspicions;
}
