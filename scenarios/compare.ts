import { Decimal } from '../domain/money';
import type { Difference } from './failure';

const DECIMAL = /^-?(0|[1-9]\d*)(\.\d+)?$/;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const show = (value: unknown): string =>
  value === undefined ? '(nothing)' : typeof value === 'string' ? value : JSON.stringify(value);

/** 1000 is 1000.00, and 001 is not 1. */
function isSame(expected: unknown, actual: unknown): boolean {
  const [left, right] = [show(expected), show(actual)];
  return left === right || (DECIMAL.test(left) && DECIMAL.test(right) && new Decimal(left).eq(right));
}

const isRange = (value: unknown): value is Partial<Record<'atLeast' | 'atMost', unknown>> =>
  isRecord(value) &&
  Object.keys(value).length > 0 &&
  Object.keys(value).every((key) => key === 'atLeast' || key === 'atMost');

function isInOrder(low: unknown, high: unknown): boolean {
  const [left, right] = [show(low), show(high)];
  return DECIMAL.test(left) && DECIMAL.test(right) && new Decimal(left).lte(right);
}

/** An object need only contain what is expected. A list must have the same length. */
export function compare(what: string, expected: unknown, actual: unknown): Difference[] {
  if (isRange(expected)) {
    const { atLeast = actual, atMost = actual } = expected;
    if (isInOrder(atLeast, actual) && isInOrder(actual, atMost)) return [];
  } else if (isRecord(expected) && isRecord(actual))
    return Object.entries(expected).flatMap(([key, value]) => compare(`${what}.${key}`, value, actual[key]));
  if (Array.isArray(expected) && Array.isArray(actual) && expected.length === actual.length)
    return expected.flatMap((value, index) => compare(`${what}[${index}]`, value, actual[index]));
  return isSame(expected, actual) ? [] : [{ what, expected: show(expected), actual: show(actual) }];
}
