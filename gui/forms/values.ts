import type { Field, Value, Values } from './types';

const AMOUNT = /^(\d+|\d{1,3}(,\d{3})+)(\.\d+)?$/;

export const optionsOf = ({ options = [] }: Field, values: Values): readonly string[] =>
  typeof options === 'function' ? options(values) : options;

function currentValue(field: Field, typed: Values, soFar: Values): Value {
  const value = field.name in typed ? typed[field.name] : (field.initial ?? undefined);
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

/** 1,5 is refused rather than read as 15. */
export function typingError(field: Field, value: Value): string | undefined {
  const isMistyped =
    field.kind === 'amount' && typeof value === 'string' && value.trim() !== '' && !AMOUNT.test(value.trim());
  return isMistyped ? 'Write it like 1,500,000.25 or 1500000.25' : undefined;
}

function sendable({ kind }: Field, value: Value): Value {
  if (typeof value !== 'string') return value;
  const text = kind === 'password' ? value : value.trim();
  if (text === '') return undefined;
  return kind === 'amount' ? text.replaceAll(',', '') : kind === 'asset' ? text.toUpperCase() : text;
}

/** What would be sent, or nothing while the form is incomplete. */
export function completeValues(fields: Field[], shown: Values): Values | undefined {
  const entries = fields.map((field) => [field, sendable(field, shown[field.name])] as const);
  if (
    entries.some(
      ([field, value]) => (value === undefined && !field.optional) || typingError(field, shown[field.name]),
    )
  )
    return undefined;
  return Object.fromEntries(
    entries.filter(([, value]) => value !== undefined).map(([{ name }, value]) => [name, value]),
  );
}
