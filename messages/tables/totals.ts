import { type Decimal, ZERO } from '../../domain/money';
import { type Cell, textOf } from './grid';
import type { Located } from './layout';

const LABEL =
  /^((grand |sub-?|sous-)?total[es]?|totaal|totali|sum|som|suma|somma|somme|(zwischen|gesamt)?summe|gesamt|(gesamt)?ergebnis|insgesamt|yhteensä|σύνολο)\s*:?$/iu;

const isLabel = (cell: Cell): boolean => LABEL.test(textOf(cell));

export type Verdict = 'left-out' | { column?: string; value?: string; cause: string };

/** Tells a row of totals from a row of data. A total that does not add up means that rows are missing, so it is checked. */
export class Totals {
  private readonly amounts: Located[];
  /** By field: of all rows so far, and of those since the last total. */
  private readonly sums = new Map<string, { all: Decimal; since: Decimal }>();
  private isComplete = true;

  constructor(private readonly located: Located[]) {
    this.amounts = located.filter(({ column, index }) => column.amount && index !== -1);
  }

  add(values: Record<string, unknown>): void {
    for (const { field } of this.amounts) {
      const amount = values[field] as Decimal | null | undefined;
      const { all = ZERO, since = ZERO } = this.sums.get(field) ?? {};
      if (amount) this.sums.set(field, { all: all.plus(amount), since: since.plus(amount) });
      else this.isComplete = false;
    }
  }

  /** For a row that could not be read, and without which no total can be checked. */
  skip(): void {
    this.isComplete = false;
  }

  /** Nothing for a row of data. `values` are those of its cells that could be read. */
  judge(cells: Cell[], values: Record<string, unknown>, isFaulty: boolean): Verdict | undefined {
    if (!isFaulty && this.amounts.length === 0) return undefined;
    const hasLabel = cells.some(isLabel);
    const given = this.amounts.filter(({ field }) => values[field]);
    const wrong = given.find(({ field }) => !this.addsUp(field, values[field] as Decimal));
    const addsUp = given.length > 0 && !wrong;
    if (!isFaulty)
      return hasLabel && addsUp && this.isComplete
        ? { cause: 'looks like the total of the rows above it, which would then count twice. Remove it' }
        : undefined;

    const hasOnlyFigures = this.located.every(({ column, index }) => {
      const cell = cells[index] ?? '';
      return cell === '' || column.kind === 'number' || isLabel(cell);
    });
    if (!hasOnlyFigures || !(hasLabel || addsUp)) return undefined;
    if (given.length === 0) return { cause: 'is a row of totals, with no amount to check. Remove it' };
    if (wrong && this.isComplete) {
      const sum = this.sums.get(wrong.field)?.all ?? ZERO;
      const value = textOf(cells[wrong.index] ?? '');
      return {
        column: wrong.name,
        value,
        cause: `is a total, but the rows above it add up to ${sum.toFixed()}`,
      };
    }
    for (const sum of this.sums.values()) sum.since = ZERO;
    return 'left-out';
  }

  private addsUp(field: string, total: Decimal): boolean {
    const sum = this.sums.get(field);
    return sum !== undefined && (total.eq(sum.all) || total.eq(sum.since));
  }
}
