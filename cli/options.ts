import { InvalidArgumentError, Option } from 'commander';
import { KINDS, type Kind, type KindName } from '../domain/typing/kinds';
import { STYLE_NAMES, type Style } from '../domain/typing/styles';
import { UserError } from './user-error';

/** The value as the API spells it. A terminal cannot ask, so a doubtful text is refused with a way to write each reading. */
export function typed(kind: KindName, text: string, option: string): string {
  const { read, spell, describe }: Kind = KINDS[kind];
  const reading = read(text);
  if ('value' in reading) return reading.value;
  if ('problem' in reading) throw new UserError(`${option} "${text}" ${reading.problem}.`);
  const ways = reading.either.map((value) => {
    // The API's spelling needs no quotes in a shell.
    const way = 'value' in read(value) ? value : spell(value, 'en');
    return `\n  for ${describe(value, 'en')}, write ${way}`;
  });
  throw new UserError(`${option} "${text}" can be read in more than one way:${ways.join('')}`);
}

export const dateOf =
  (option: string) =>
  (text: string): string =>
    typed('date', text, `${option} needs a date, and`);

export function wholeNumber(most: number, least = 0): (text: string) => number {
  return (text) => {
    const reading = KINDS.count.read(text);
    const doubt =
      'either' in reading ? ` This may be ${reading.either.join(' or ')}: write digits only.` : '';
    if (!('value' in reading) || Number(reading.value) > most || Number(reading.value) < least)
      throw new InvalidArgumentError(
        `Give a whole number ${least > 0 ? `from ${least} ` : ''}up to ${most}.${doubt}`,
      );
    return Number(reading.value);
  };
}

export interface Styled {
  style: Style;
}

export const styleOption = (): Option =>
  new Option('--style <style>', 'print figures as 1,234.56, 1.234,56 or 1 234,56, and dates to match')
    .choices(STYLE_NAMES)
    .default('en')
    .env('ECMS_STYLE');
