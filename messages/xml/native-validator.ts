import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { MOST_COMPLAINTS, withIncludes, type Validator } from './validator';

// The package is optional, so the build cannot count on its types.
interface Libxmljs {
  parseXml(xml: string, options: Record<string, string | boolean>): Document;
}

interface Document {
  validate(schema: Document): boolean;
  validationErrors: { message: string; line: number | null }[];
}

/** It throws if libxmljs2 is not installed, was not compiled, or was compiled for another version of Node. */
export function loadNativeValidator(): Validator {
  const libxml = createRequire(__filename)('libxmljs2') as Libxmljs;
  const schemas = new Map<string, Document>();

  function schemaIn(file: string): Document {
    const schema =
      schemas.get(file) ??
      libxml.parseXml(withIncludes(file), { baseUrl: pathToFileURL(file).href, nonet: true });
    schemas.set(file, schema);
    return schema;
  }

  return (schemaFile, xml) => {
    const document = libxml.parseXml(xml, { nonet: true, big_lines: true, huge: true });
    const isValid = document.validate(schemaIn(schemaFile));
    const complaints = document.validationErrors
      .slice(0, MOST_COMPLAINTS)
      .map(({ message, line }) => ({ message, line: line ?? 0 }));
    return { isValid, complaints };
  };
}
