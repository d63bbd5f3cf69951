import { words } from '../../domain/typing/names';
import type { Action, Field, Value, Values } from '../forms/types';

/** As much of JSON Schema as the simulators' controls use. */
export interface Schema {
  type?: string;
  format?: string;
  enum?: string[];
  description?: string;
  default?: unknown;
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
}

const isNested = ({ type }: Schema): boolean => type === 'array' || type === 'object';
const isNumber = ({ type }: Schema): boolean => type === 'integer' || type === 'number';
const isListOfTexts = ({ items }: Schema): boolean => items?.type === 'string';

/** Figures go through the same reading as everywhere else, so that 1.500 is asked about. */
function kindOf(name: string, schema: Schema): Field['kind'] {
  if (schema.enum) return 'choice';
  if (schema.type === 'boolean') return 'check';
  if (isNumber(schema)) return 'count';
  if (/isin$/i.test(name)) return 'asset';
  if (/^date$|Date$/.test(name)) return 'date';
  if (name.endsWith('ercent') || /[pP]oolFactor/.test(name)) return 'percent';
  return /^(amount|quantity|cash|forHoldings|forTransactions|charges)$/.test(name) ? 'amount' : 'text';
}

function fieldOf(name: string, schema: Schema, isRequired: boolean): Field {
  const form = isListOfTexts(schema) ? 'Separated by spaces' : isNested(schema) && 'As JSON';
  return {
    name,
    label: words(name),
    kind: isNested(schema) ? 'text' : kindOf(name, schema),
    options: schema.enum,
    optional: !isRequired && schema.type !== 'boolean',
    initial: schema.type === 'boolean' ? schema.default === true : undefined,
    hint: [schema.description, form].filter(Boolean).join('. '),
  };
}

/** What is no JSON goes as text, and the server says what it wanted. */
function valueOf(given: Value, schema: Schema): unknown {
  if (typeof given !== 'string') return given;
  if (isListOfTexts(schema)) return given.split(/[\s,]+/);
  if (isNumber(schema)) return Number(given);
  try {
    return isNested(schema) ? JSON.parse(given) : given;
  } catch {
    return given;
  }
}

/** A form from a control's own schema, so that the page has every control that the API has. A list gets one item. */
export function controlling(simulator: string, control: string, schema: Schema, banks: string[]): Action {
  const { properties, required = [] } = schema.items ?? schema;
  const fields = properties
    ? Object.entries(properties).map(([name, each]) => fieldOf(name, each, required.includes(name)))
    : [{ ...fieldOf(control, { ...schema, description: undefined }, true), options: banks }];
  const bodyOf = (values: Values): unknown => {
    if (!properties) return valueOf(values[control], schema);
    const item = Object.fromEntries(
      Object.entries(values).map(([name, value]) => [name, valueOf(value, properties[name] ?? {})]),
    );
    return schema.items ? [item] : item;
  };
  return {
    title: words(control),
    needs: 'system:operate',
    isDirect: true,
    intro: schema.description,
    fields: fields.map((field) => (field.name === 'counterparty' ? { ...field, options: banks } : field)),
    request: (values) => ({
      method: 'PUT',
      path: `/sandbox/simulators/${simulator}`,
      body: { [control]: bodyOf(values) },
    }),
  };
}
