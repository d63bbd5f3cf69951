/** Amounts stay text, as the API gives them, so that no digit is lost. */
export function amount(value: string | null): string {
  return value === null
    ? '–'
    : value.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ',')).replace('-', '−');
}

export const isZero = (value: string): boolean => !/[1-9]/.test(value);

/** For the axes of charts only. */
export const rounded = (value: number): string =>
  new Intl.NumberFormat('en', { notation: 'compact' }).format(value);

/** The API's times are Berlin's already, wherever the browser is. */
export const moment = (timestamp: string): string => timestamp.slice(0, 16).replace('T', ' ');
export const timeOfDay = (timestamp: string): string => timestamp.slice(11, 16);

/** `awaiting-cover` and `payment.settled` in words. */
export function words(code: string): string {
  const text = code
    .replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/[-.]/g, ' ')
    .replace(/\bcut off\b/, 'cut-off')
    .replace(/\b(mro|ltro|ncb|csd|tpa|clm|t2s|ccbm|a2a|fx|isin|bic)\b/g, (name) => name.toUpperCase());
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function describeReasons(reasons: { code: string; text?: string | undefined }[]): string {
  return reasons.map(({ code, text }) => text ?? code).join('. ');
}

const AMOUNT_FIELDS = /^(quantity|amount|outstanding|absoluteLimit|demobilisationThreshold)$/;

/** Any JSON value in a line. `name` is that of its field, if it has one. */
export function inBrief(value: unknown, name = ''): string {
  if (value === null || value === undefined) return '–';
  if (Array.isArray(value))
    return value.length === 0 ? 'none' : value.map((each) => inBrief(each)).join(', ');
  if (typeof value === 'string') return AMOUNT_FIELDS.test(name) ? amount(value) : value;
  if (typeof value !== 'object') return JSON.stringify(value);
  return Object.entries(value)
    .filter(([, inner]) => !['null', '[]', '{}'].includes(JSON.stringify(inner)))
    .map(([field, inner]) => `${words(field)}: ${inBrief(inner, field)}`)
    .join(' · ');
}
