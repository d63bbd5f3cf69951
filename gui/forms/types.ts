import type { ReactNode } from 'react';
import type { Privilege } from '../../api/types';
import type { KindName } from '../../domain/typing/kinds';
import type { Change } from '../server';

export type Value = string | string[] | boolean | File | undefined;
export type Values = Record<string, Value>;

export interface Field {
  /** The API's name for it, by which its errors are recognised. */
  name: string;
  label: string;
  kind?: KindName | 'text' | 'password' | 'asset' | 'choice' | 'choices' | 'check' | 'file';
  /** The choices, or the suggestions for a text. */
  options?: readonly string[] | ((values: Values) => readonly string[]);
  /** Shows the options in words, rather than as the identifiers that they are. */
  inWords?: boolean;
  /** Of an amount that may not be in euro. */
  currency?: string;
  optional?: boolean;
  /** A figure or a date as the API spells it. */
  initial?: Value | null;
  hint?: string;
}

/** A form, as data. One dialog checks, previews and sends them all. */
export interface Action {
  title: string;
  needs?: Privilege;
  intro?: ReactNode;
  fields: Field[];
  /** Gets the values that have been given; an empty field is left out. */
  request: (values: Values) => Change;
  /** The API's path of a template for the file that is asked for. */
  template?: (values: Values) => string | undefined;
  /** The pool whose figures it changes. */
  pool?: string;
  /** It cannot be tried beforehand. */
  isDirect?: boolean;
  isGrave?: boolean;
  /** The page that shows the result. */
  leadsTo?: (answer: { id: string }) => string;
}

export const textOf = (value: Value): string => (typeof value === 'string' ? value : '');

/** Forms for reference data send one row of the feed that would bring it, so both have the same checks. */
export function asFeedRow(kind: string, values: Values, { onlyNew = false } = {}): Change {
  const cell = (value: Value): string =>
    `"${(typeof value === 'boolean' ? String(value) : textOf(value)).replaceAll('"', '""')}"`;
  return {
    path: `/feeds/${kind}?decimal=point${onlyNew ? '&onlyNew=true' : ''}`,
    body: `${Object.keys(values).join(',')}\n${Object.values(values).map(cell).join(',')}\n`,
  };
}

/** Short enough to quote on the phone, and unique enough for a default. */
export const newReference = (): string => `GUI-${Date.now().toString(36).toUpperCase()}`;
