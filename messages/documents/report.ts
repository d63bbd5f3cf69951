import type { Style } from '../../domain/typing/styles';
/** A document for people, before it has a format. Figures and dates are spelled as the API spells them. */
export interface Report {
  title: string;
  /** Below the title. */
  about: string[];
  /** How a PDF spells figures and dates. A spreadsheet has its own setting. */
  style: Style;
  sections: Section[];
}

export interface Section {
  title: string;
  columns: { heading: string; kind: CellKind }[];
  rows: (string | null)[][];
  total?: (string | null)[] | undefined;
}

/** `name` is a text that may be long. */
export type CellKind = 'text' | 'name' | 'date' | 'euro' | 'figure';
