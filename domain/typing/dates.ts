import { readingOf, tidy, valuesOf, type Reading } from './reading';

const MOST_CHARACTERS = 60;
const MORNING = '08:00';
const LANGUAGES = ['en', 'de', 'de-AT', 'fr', 'it', 'es', 'nl', 'pt'];

type Parts = [year: string, month: string, day: string];

const twoDigits = (part: string | number): string => String(part).padStart(2, '0');
const withoutAccents = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '');

let monthNames: string[][] | undefined;

function namesOfMonths(): string[][] {
  const formats = LANGUAGES.map(
    (language) => new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' }),
  );
  return Array.from({ length: 12 }, (_, month) => [
    ...formats.map((format) => withoutAccents(format.format(Date.UTC(2001, month))).toLowerCase()),
    ...(month === 2 ? ['maerz', 'mrz', 'mrt'] : []),
  ]);
}

/** A name may be cut short, and "jui" then fits two months. */
function monthsNamed(word: string): string[] {
  monthNames ??= namesOfMonths();
  return monthNames.flatMap((names, index) =>
    names.some((name) => name.startsWith(word)) ? [String(index + 1)] : [],
  );
}

const named = (year: string, word: string, day: string): Parts[] =>
  monthsNamed(word).map((month) => [year, month, day]);

const bothOrders = (first: string, second: string, year: string): Parts[] => [
  [year, second, first],
  [year, first, second],
];

/** Each way of writing a date, and the dates that its three parts may be. */
const FORMS: [RegExp, (a: string, b: string, c: string) => Parts[]][] = [
  [/^(\d{4})[-/.] ?(\d\d?)[-/.] ?(\d\d?)\.?$/, (year, month, day) => [[year, month, day]]],
  // Whoever writes dots puts the day first. Slashes and dashes are also written by those who do not.
  [/^(\d\d?)\. ?(\d\d?)\. ?(\d{4}|\d\d)\.?$/, (day, month, year) => [[year, month, day]]],
  [/^(\d\d?)\/(\d\d?)\/(\d{4}|\d\d)$/, bothOrders],
  [/^(\d\d?)[- ](\d\d?)[- ](\d{4})$/, bothOrders],
  [
    /^(\d\d?)(?:st|nd|rd|th|er|\.)?(?: de |[ /-])?([a-z]{3,})\.?(?: de |, |[ /-])?(\d{4}|\d\d)$/,
    (day, word, year) => named(year, word, day),
  ],
  [/^([a-z]{3,})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/, (word, day, year) => named(year, word, day)],
];

function existing([year, month, day]: Parts): string[] {
  const date = `${year.length === 2 ? '20' : ''}${year}-${twoDigits(month)}-${twoDigits(day)}`;
  const midnight = new Date(`${date}T00:00:00Z`);
  // JavaScript takes 31 February for a day in March.
  return !date.startsWith('0') && midnight.getUTCDate() === Number(day) ? [date] : [];
}

function candidatesIn(typed: string): Parts[] {
  if (typed.length > MOST_CHARACTERS) return [];
  const text = withoutAccents(tidy(typed));
  return FORMS.flatMap(([form, partsOf]) => {
    const [match, a = '', b = '', c = ''] = form.exec(text) ?? [];
    return match ? partsOf(a, b, c) : [];
  });
}

/** As YYYY-MM-DD. A year of two digits is of this century. */
export function readDate(typed: string): Reading {
  const candidates = candidatesIn(typed);
  return readingOf(
    candidates.flatMap(existing),
    candidates.length > 0
      ? 'is no day of the calendar'
      : 'is not a date like 2022-12-29, 29.12.2022 or 29 Dec 2022',
  );
}

const TIME = /(\d\d?)(?:(?:[:.]| ?h ?)(\d\d)(?::(\d\d))?)? ?(am|pm|h|uhr)?/;
const TIME_ALONE = new RegExp(`^${TIME.source}$`);
const DATE_AND_TIME = new RegExp(`^(.*?\\d\\.?)(?:t|,? (?:at |um |à )?)(${TIME.source})$`);

/** As HH:mm, with the seconds only if there are any. */
export function readTimeOfDay(typed: string): Reading {
  const [match, hours = '', minutes = '00', seconds = '00', half] = TIME_ALONE.exec(tidy(typed)) ?? [];
  const isOfTwelve = half === 'am' || half === 'pm';
  const given = Number(hours);
  const isHour = isOfTwelve ? given >= 1 && given <= 12 : given <= 23;
  if (!match || !isHour || minutes > '59' || seconds > '59')
    return { problem: 'is not a time of day like 17:30' };
  const hour = isOfTwelve ? (given % 12) + (half === 'pm' ? 12 : 0) : given;
  return { value: `${twoDigits(hour)}:${minutes}${seconds === '00' ? '' : `:${seconds}`}` };
}

/** As YYYY-MM-DDTHH:mm. A date alone means the morning, as it does for the API. */
export function readMoment(typed: string): Reading {
  const hasTime = typed.length <= MOST_CHARACTERS && candidatesIn(typed).length === 0;
  const [, date = typed, time = MORNING] = (hasTime ? DATE_AND_TIME.exec(tidy(typed)) : null) ?? [];
  const times = valuesOf(readTimeOfDay(time));
  return readingOf(
    valuesOf(readDate(date)).flatMap((day) => times.map((at) => `${day}T${at}`)),
    `is not a time like 2022-12-30T08:00 or 30.12.2022 8:00, or a date, which means ${MORNING}`,
  );
}
