import { required } from '../../domain/collections';
import type { XmlElement } from '../xml/element';
import { BLOCKS } from './blocks';
import { type ValueType, valueTypeOf } from './value-types';

/*
 * A guideline is an outline, with a line for each element:
 *
 *     Name[?|*|+|{1,5}]  [type or oneOf]  [fate]  [from:11] [until:09]  [# a note for its page]
 *
 * Several names on a line, with commas, are siblings. An element has the fate of its parent unless it names one.
 * `...` stands for all other children, in a message that is passed on whole.
 * A type is a value's or a block's. An element with neither a type nor children is not looked into.
 */

export const FATES = ['acted', 'passed', 'refused', 'ignored'] as const;
export type Fate = (typeof FATES)[number];

export interface Use {
  name: string;
  least: number;
  most: number;
  fate: Fate;
  value?: ValueType | undefined;
  isChoice: boolean;
  children: Use[];
  note?: string | undefined;
}

/** A rule that a message breaks although each of its elements is in order. */
export interface Objection {
  cause: string;
  at: XmlElement;
  /** Also the lenient profile refuses it. */
  isFault?: true;
}

export interface Convention {
  text: string;
  whose: "ISO's" | "T2S's" | 'Ours';
  check(body: XmlElement): Iterable<Objection>;
}

export interface Guideline {
  title: string;
  /** Like `sese.023.001.09`, oldest first. */
  types: string[];
  outline: string;
  /** Who sends it, if no bank does. The outline then has the fates alone, and the reader checks what it reads. */
  sender?: string;
  /** ISO has no schema for it, or it is only an envelope. Ours in xsd/ is complete, and the outline has the fates alone. */
  hasOwnSchema?: true;
  /** These are not passed on, wherever they stand. */
  withheld?: string[];
  conventions?: Convention[];
  /** What the gateway does with a message before it needs the database. It throws `FaultyMessage`. */
  read?: (document: XmlElement) => unknown;
  /** In examples/messages. */
  example: string;
}

const COUNTS: Partial<Record<string, [number, number]>> = {
  '': [1, 1],
  '?': [0, 1],
  '*': [0, Infinity],
  '+': [1, Infinity],
};

interface Line {
  text: string;
  below: Line[];
}

function linesOf(outline: string): Line[] {
  const open = [{ indent: -1, below: [] as Line[] }];
  for (const text of outline.split('\n').filter((each) => each.trim() !== '')) {
    const indent = text.search(/\S/);
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
    const below: Line[] = [];
    open.at(-1)?.below.push({ text: text.trim(), below });
    open.push({ indent, below });
  }
  return open[0]?.below ?? [];
}

const BLOCK_LINES = new Map(linesOf(BLOCKS).map((line) => [line.text.split(' ')[0], line]));

function usesOf({ text, below }: Line, inherited: Fate, version: number): Use[] {
  const [said = '', note] = text.split(' # ');
  const [names = '', ...words] = said.trim().split(/\s+/);
  const bound = (kind: string): number =>
    Number(words.find((word) => word.startsWith(kind))?.slice(kind.length));
  if (version < bound('from:') || version > bound('until:')) return [];

  const fate = FATES.find((each) => words.includes(each)) ?? inherited;
  const type = words.find((word) => /^[A-Z=]/.test(word));
  const [block, value] = [BLOCK_LINES.get(type), valueTypeOf(type ?? '')];
  if (type !== undefined && !block && !value) throw new Error(`A guideline has the unknown type ${type}`);
  const children = (block?.below ?? below).flatMap((line) => usesOf(line, fate, version));
  const isChoice = (block?.text ?? said).includes(' oneOf');
  return [...names.matchAll(/(\w+|\.\.\.)([?*+]|\{(\d+),(\d+)\})?/g)].map(
    ([, name = '', count = '', from, to]) => {
      const [least, most] = COUNTS[count] ?? [Number(from), Number(to)];
      return { name, least, most, fate, value, isChoice, children, note };
    },
  );
}

/** The message's top element, as this version has it. */
export function outlineOf({ outline }: Guideline, type: string): Use {
  return required(
    usesOf(required(linesOf(outline)[0], 'An outline'), 'acted', Number(type.slice(-2)))[0],
    'Its top',
  );
}

export const isOpaque = ({ value, children }: Use): boolean => !value && children.length === 0;

export const OTHERS = '...';

/** For values that both profiles refuse, by their paths. */
export const refusing = (cause: string, patterns: Record<string, RegExp>): Convention => ({
  text: `${cause}. Both profiles refuse it, by ${Object.keys(patterns)
    .map((path) => `\`${path}\``)
    .join(' or ')}`,
  whose: 'Ours',
  check: (body) =>
    Object.entries(patterns).flatMap(([path, pattern]) =>
      body
        .all(path)
        .filter(({ text }) => pattern.test(text.trim()))
        .map((at) => ({ at, cause, isFault: true })),
    ),
});

/** Whether the outline has order, counts and types too. */
export const isComplete = ({ sender, hasOwnSchema }: Guideline): boolean =>
  sender === undefined && !hasOwnSchema;
