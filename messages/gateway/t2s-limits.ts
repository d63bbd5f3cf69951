import { berlinInstant, type IsoDate } from '../../domain/dates';
import type { BusinessTime } from '../../domain/day/business-time';
import { usualBusinessDateAt } from '../../domain/day/events';
import type { Convention } from '../guidelines/guideline';

// From T2S's usage schemas of 2020 to 2022.

export const T2S_REFERENCE =
  "up to 16 letters, digits, spaces or /-?:().,'+, without // and without a slash or a space at an end";

export const isT2sReference = (text: string): boolean =>
  /^(?![/ ])(?!.*\/\/)[A-Za-z0-9/\-?:().,'+ ]{1,16}(?<![/ ])$/.test(text);

export const T2S_DIGITS = 14;

export const T2S_PRIORITIES = ['0001', '0003', '0004'];

export const inWholeSeconds = (instant: string): string => instant.replace(/\.\d+Z$/, 'Z');

export const referencesFitT2s = (...paths: string[]): Convention => ({
  text: `${paths.map((path) => `\`${path.replace(/.*\//, '')}\``).join(' and ')}: ${T2S_REFERENCE}`,
  whose: "T2S's",
  check: (body) =>
    paths
      .flatMap((path) => body.all(path))
      .filter(({ text }) => !isT2sReference(text))
      .map((at) => ({ at, cause: `A reference has ${T2S_REFERENCE}` })),
});

/** T2S wants a time where we know only the business date. It is now, or for another date the end of its settlement. */
export const latestInstantOf = (
  date: IsoDate,
  { now, businessDate }: Pick<BusinessTime, 'now' | 'businessDate'>,
): string =>
  inWholeSeconds(
    (date === businessDate && usualBusinessDateAt(now) === date
      ? now
      : berlinInstant(date, '18:00')
    ).toISOString(),
  );

/** A holder's copy has a longer id, which is derived and which later messages refer to. Its beginning serves as well. */
export const inT2sLength = (id: string): string => id.slice(0, 16);
