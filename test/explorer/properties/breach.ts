import { type Decimal, formatEuro, withSeparators } from '../../../domain/money';
import type { Line } from '../cast';

export type Property = 'cover' | 'money' | 'silence' | 'waiting' | 'audit' | 'errors';

/** It ends the story. */
export class Breach extends Error {
  constructor(
    readonly property: Property,
    message: string,
    /** What should have held, as a step that fails. */
    readonly expectation?: Line,
  ) {
    super(message);
  }
}

export const euro = (amount: Decimal): string => withSeparators(formatEuro(amount));

/** The model does not round, and the CSD can be a euro short. A night's interest in any story is more. */
export const LEEWAY = 5;
