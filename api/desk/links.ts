/** The address of a page of the GUI. Every value is escaped, so that a name cannot change it. */
export const link = (parts: TemplateStringsArray, ...values: (string | number)[]): string =>
  String.raw({ raw: parts }, ...values.map(encodeURIComponent));
