import { addDays, isIsoDate } from '../domain/dates';
import { Failure } from './failure';

export type Variables = Record<string, string>;

const VARIABLE = /\$(?:\$|\{(\w+)\}|([a-zA-Z]\w*)([+-]\d{1,5}\b)?)/g;

/** `$name` or `${name}`; `$start+3` is three calendar days later; `$$` is a dollar sign. */
export function fillText(
  text: string,
  variables: Variables,
  escape = (value: string): string => value,
): string {
  return text.replace(VARIABLE, (_, braced?: string, bare?: string, offset: string = '') => {
    const name = braced ?? bare;
    if (name === undefined) return '$';
    const value = Object.hasOwn(variables, name) ? variables[name] : undefined;
    if (value === undefined)
      throw new Failure(`There is no variable $${name}. There are: ${Object.keys(variables).join(', ')}`);
    return offset && isIsoDate(value) ? addDays(value, Number(offset)) : escape(value) + offset;
  });
}

export function fill(given: unknown, variables: Variables): unknown {
  if (typeof given === 'string') return fillText(given, variables);
  if (Array.isArray(given)) return given.map((each) => fill(each, variables));
  if (typeof given !== 'object' || given === null) return given;
  return Object.fromEntries(
    Object.entries(given).map(([key, value]) => [fillText(key, variables), fill(value, variables)]),
  );
}
