import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PACKAGE_ROOT } from '../package-root';

export const MOST_COMPLAINTS = 20;
const SHARED_FOLDER = join(PACKAGE_ROOT, 'xsd', 'shared');

/** In libxml's words, about a line of the text that it was given. */
export interface Complaint {
  message: string;
  line: number;
}

export interface Verdict {
  isValid: boolean;
  complaints: Complaint[];
}

/** It throws if the schema is faulty or the text is not XML. */
export type Validator = (schemaFile: string, xml: string) => Verdict;

/** libxmljs2 compiles a schema at every call, and would read our shared files from disk each time. */
export function withIncludes(file: string, seen = new Set<string>()): string {
  return readFileSync(file, 'utf8').replace(
    /<xs:include schemaLocation="([^"]+)"\/>/g,
    (include, name: string) => {
      const path = join(dirname(file), name);
      if (dirname(path) !== SHARED_FOLDER) return include;
      if (seen.size === seen.add(path).size) return '';
      return /<xs:schema[^>]*>(.*)<\/xs:schema>/s.exec(withIncludes(path, seen))?.[1] ?? '';
    },
  );
}
