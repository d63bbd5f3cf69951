/** Counts by kind. */
export class Tally extends Map<string, number> {
  add(kind: string, count = 1): void {
    if (count > 0) this.set(kind, (this.get(kind) ?? 0) + count);
  }

  addAll(other: Tally): void {
    for (const [kind, count] of other) this.add(kind, count);
  }

  override toString(): string {
    const mostFirst = [...this].sort(
      ([a, countOfA], [b, countOfB]) => countOfB - countOfA || a.localeCompare(b),
    );
    return mostFirst.map(([kind, count]) => `${count} ${kind}`).join(', ') || 'none';
  }
}
