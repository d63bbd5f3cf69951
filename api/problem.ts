import { STATUS_CODES } from 'node:http';
import type { Refusal } from '../domain/rules';

/** An answer that is an RFC 9457 problem document. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    detail: string,
    private readonly extensions: Record<string, unknown> = {},
  ) {
    super(detail);
  }

  toJSON(): Record<string, unknown> {
    const { status, message: detail } = this;
    return { type: 'about:blank', title: STATUS_CODES[status], status, detail, ...this.extensions };
  }
}

/** Also for what exists outside the user's scope, so that the answer gives nothing away. */
export function notFound(what: string): never {
  throw new Problem(404, `There is no ${what} within your data scope`);
}

export function refuse({ rule, detail }: Refusal): never {
  throw new Problem(422, detail, { rule: rule.code });
}
