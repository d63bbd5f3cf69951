/** `awaiting-cover` and `payment.settled` in words. */
export function words(code: string): string {
  const text = code
    .replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/[-.]/g, ' ')
    .replace(/\bcut off\b/, 'cut-off')
    .replace(/\b(mro|ltro|ncb|csd|tpa|clm|t2s|ccbm|a2a|fx|isin|bic)\b/g, (name) => name.toUpperCase());
  return text.charAt(0).toUpperCase() + text.slice(1);
}
