export interface Figure {
  name: string;
  value: number;
  unit: string;
  /** Measured in the same run, in the same unit, where the figure has one. */
  baseline: number | null;
  target: string;
  met: boolean;
}

interface Target {
  /** In the figure's own unit. */
  under?: number;
  /** As multiples of the baseline. */
  atMostTimes?: number;
  atLeastTimes?: number;
}

const rounded = (value: number): number => Number(value.toPrecision(3));

export function figure(
  name: string,
  value: number,
  unit: string,
  baseline: number | null,
  { under, atMostTimes, atLeastTimes }: Target = {},
): Figure {
  const ratio = value / (baseline ?? NaN);
  const conditions: [string, boolean][] = [];
  if (atLeastTimes !== undefined)
    conditions.push([`at least ${rounded(atLeastTimes)} times the baseline`, ratio >= atLeastTimes]);
  if (atMostTimes !== undefined)
    conditions.push([`at most ${atMostTimes} times the baseline`, ratio <= atMostTimes]);
  if (under !== undefined) conditions.push([`under ${under} ${unit}`, value < under]);
  return {
    name,
    value: rounded(value),
    unit,
    baseline: baseline && rounded(baseline),
    target: conditions.map(([words]) => words).join(', and ') || 'none',
    met: conditions.every(([, isMet]) => isMet),
  };
}

export function percentile(values: number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1] ?? NaN;
}

export const median = (values: number[]): number => percentile(values, 50);

export interface Effort {
  seed: number;
  /** Of the full size. */
  scale: number;
  isQuick: boolean;
}

export const othersReads = (during: string, times: number[]): Figure =>
  figure(`Another user's read during ${during}, 99th percentile`, percentile(times, 99), 'ms', null, {
    under: 250,
  });
