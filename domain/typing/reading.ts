/**
 * What a typed text means, in the API's own spelling. No reader knows a locale: a text means the same to everybody,
 * or it is asked about.
 */
export type Reading =
  | { value: string }
  | { either: string[] }
  /** It continues a sentence that begins with the text. */
  | { problem: string };

export function readingOf(values: string[], problem: string): Reading {
  const [value, ...others] = new Set(values);
  if (value === undefined) return { problem };
  return others.length === 0 ? { value } : { either: [value, ...others] };
}

export function valuesOf(reading: Reading): string[] {
  if ('problem' in reading) return [];
  return 'value' in reading ? [reading.value] : reading.either;
}

/** Keyboards and pasted text bring many kinds of space, dash and apostrophe. */
export const tidy = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[\s\u200b]+/g, ' ')
    .replace(/[−–—‐‑]/g, '-')
    .replace(/[’‘ʼ´`]/g, "'")
    .trim();
