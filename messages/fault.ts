import type { Rule } from '../domain/rules';

/** A technical fault in a message, with where it is, as far as that is known. */
export interface Fault {
  rule: Rule;
  cause: string;
  line?: number;
  path?: string;
}

export class FaultyMessage extends Error {
  readonly faults: Fault[];

  constructor(...faults: Fault[]) {
    super(faults.map(describeFault).join('; '));
    this.faults = faults;
  }
}

export function describeFault({ rule, cause, line, path }: Fault): string {
  const place = [line === undefined ? '' : `line ${line}`, path ?? ''].filter(Boolean).join(', ');
  return `${rule.code} ${place && `${place}: `}${cause}`;
}
