/** Why a scenario has failed, in words for its author. */
export class Failure extends Error {
  line: number | undefined;

  at(line: number): this {
    this.line ??= line;
    return this;
  }
}

/** The ECMS has answered a request with an error. */
export class Refused extends Failure {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Difference {
  what: string;
  expected: string;
  actual: string;
}

export function failOn(differences: Difference[], context = ''): void {
  if (differences.length === 0) return;
  const parts = differences.map(
    ({ what, expected, actual }) => `${what}\n  expected: ${expected}\n  actual:   ${actual}`,
  );
  throw new Failure([...parts, context].join('\n').trimEnd());
}

/** Why a scenario cannot be played in the sandbox that it was given. */
export class Skip extends Error {}
