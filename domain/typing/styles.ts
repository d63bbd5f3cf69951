/** How figures and dates are shown. It has no say in how they are read. */
export const STYLES = {
  en: { thousands: ',', mark: '.', date: '$1-$2-$3', day: '$2-$3' },
  de: { thousands: '.', mark: ',', date: '$3.$2.$1', day: '$3.$2.' },
  fr: { thousands: '\u00a0', mark: ',', date: '$3/$2/$1', day: '$3/$2' },
};
export type Style = keyof typeof STYLES;
export const STYLE_NAMES = Object.keys(STYLES) as Style[];

/** The nearest to what speakers of a language write. */
export function styleOfLanguage(given: string): Style {
  // Some systems give a name like en-US@posix, at which Intl throws.
  const language = /^[a-z]{2,3}(-[A-Z]{2}\b)?/.exec(given)?.[0] ?? 'en';
  const sample = new Intl.NumberFormat(language).format(1234567.5);
  if (!sample.endsWith(',5')) return 'en';
  return sample.includes('.') || language.startsWith('de') ? 'de' : 'fr';
}

// Each takes a value as the API spells it.

/** For rates, prices and factors, which have no thousands. */
export const printDecimal = (value: string, style: Style): string => value.replace('.', STYLES[style].mark);

export const printAmount = (value: string, style: Style): string =>
  printDecimal(value, style).replace(/^-?\d+/, (whole) =>
    whole.replace(/\B(?=(\d{3})+$)/g, STYLES[style].thousands),
  );

const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)$/;

export const printDate = (date: string, style: Style): string => date.replace(ISO_DATE, STYLES[style].date);

export const printDayAndMonth = (date: string, style: Style): string =>
  date.replace(ISO_DATE, STYLES[style].day);

export const printMoment = (timestamp: string, style: Style): string =>
  `${printDate(timestamp.slice(0, 10), style)} ${timestamp.slice(11, 16)}`;
