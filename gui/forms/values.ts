import { KINDS, type Kind, type KindName } from '../../domain/typing/kinds';
import { currentStyle } from '../format';
import type { Field, Value, Values } from './types';

export const isTyped = (kind: Field['kind']): kind is KindName => kind !== undefined && kind in KINDS;

/** The text for a value of the API's. It is never misread or asked about, as 500.000 itself would be. */
export const spelled = (kind: KindName, value: string): string => KINDS[kind].spell(value, currentStyle());

/** The API's spelling of a text, unless it is mistyped or in doubt. */
export function understood(kind: KindName, text: string, currency?: string): string | undefined {
  const { read }: Kind = KINDS[kind];
  const reading = read(text, currency);
  return 'value' in reading ? reading.value : undefined;
}

export const optionsOf = ({ options = [] }: Field, values: Values): readonly string[] =>
  typeof options === 'function' ? options(values) : options;

const initialValue = ({ kind, initial }: Field): Value =>
  isTyped(kind) && typeof initial === 'string' ? spelled(kind, initial) : (initial ?? undefined);

function currentValue(field: Field, typed: Values, soFar: Values): Value {
  const value = field.name in typed ? typed[field.name] : initialValue(field);
  const options = optionsOf(field, soFar);
  if (field.kind === 'choice')
    return options.find((option) => option === value) ?? (field.optional ? undefined : options[0]);
  if (field.kind === 'choices')
    return options.filter((option) => Array.isArray(value) && value.includes(option));
  return field.kind === 'check' ? value === true : value;
}

/** What the form shows. A field's options may depend on the fields above it. */
export function shownValues(fields: Field[], typed: Values): Values {
  return fields.reduce<Values>(
    (soFar, field) => ({ ...soFar, [field.name]: currentValue(field, typed, soFar) }),
    {},
  );
}

/** Undefined for an empty field, and null for one that is not understood. */
function sendable({ kind, currency }: Field, value: Value): Value | null {
  if (typeof value !== 'string') return value;
  const text = kind === 'password' ? value : value.trim();
  if (text === '') return undefined;
  if (isTyped(kind)) return understood(kind, text, currency) ?? null;
  return kind === 'asset' ? text.toUpperCase() : text;
}

/** What would be sent, or nothing while the form is incomplete or in doubt. */
export function completeValues(fields: Field[], shown: Values): Values | undefined {
  const values: Values = {};
  for (const field of fields) {
    const value = sendable(field, shown[field.name]);
    if (value === null || (value === undefined && !field.optional)) return undefined;
    if (value !== undefined) values[field.name] = value;
  }
  return values;
}
