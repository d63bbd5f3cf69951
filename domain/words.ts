export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `askNcbIfNeeded` as a sentence. */
export const inWords = (name: string): string =>
  capitalised(
    name
      .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
      .replace(/\b(ncb|clm|csd|t2s|mpo)\b/g, (short) => short.toUpperCase()),
  );

/** Temporal's UI reads summaries and details as Markdown, and a user's text must stay text there. */
export const asPlainMarkdown = (text: string): string =>
  text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>|~&#!]/g, '\\$&');
