export interface Figure {
  name: string;
  value: number;
  unit: string;
  /** Measured in the same run, where the figure has one. */
  baseline: number | null;
  target: string;
  met: boolean;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.floor(sorted.length / 2)] ?? NaN;
}
