import { existsSync, openSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MOST_COMPLAINTS, withIncludes, type Complaint, type Validator } from './validator';

/** An address in WebAssembly's memory. Zero means none. */
type Pointer = number;

/** The package exports this, and leaves it out of its types. */
interface Callbacks {
  addFunction(callback: (data: Pointer, error: Pointer) => void, signature: 'vii'): Pointer;
}

const pathOf = (location: string): string =>
  location.startsWith('file:') ? fileURLToPath(location) : location;

/**
 * This calls libxml's own functions, as libxmljs2 does. The package's classes refuse a document for an odd namespace,
 * and work out a path for every error, which takes minutes when thousands of siblings are faulty.
 */
export async function loadLibxml(): Promise<Validator> {
  const libxml = await import('libxml2-wasm/lib/libxml2.mjs');
  const { ParseOption } = await import('libxml2-wasm');
  const { fsInputProviders } = await import('libxml2-wasm/lib/nodejs.mjs');
  const parseOptions =
    ParseOption.XML_PARSE_NONET | ParseOption.XML_PARSE_BIG_LINES | ParseOption.XML_PARSE_HUGE;

  // For what a schema includes or imports. The package's own way misses a folder with a space in its name.
  libxml.xmlRegisterInputProvider({
    ...fsInputProviders,
    match: (location) => existsSync(pathOf(location)),
    open: (location) => openSync(pathOf(location), 'r'),
  });

  let complaints: Complaint[] = [];
  const collect = (libxml as unknown as Callbacks).addFunction((_data, error) => {
    if (complaints.length >= MOST_COMPLAINTS) return;
    complaints.push({
      message: libxml.XmlErrorStruct.message(error),
      line: libxml.XmlErrorStruct.line(error),
    });
  }, 'vii');
  const failure = (what: string): Error =>
    new Error(`${what}: ${complaints[0]?.message.trim() ?? 'no cause'}`);

  function parse(xml: string, url: string | null): Pointer {
    complaints = [];
    const context = libxml.xmlNewParserCtxt();
    libxml.xmlCtxtSetErrorHandler(context, collect, 0);
    const document = libxml.xmlReadString(context, xml, url, 'UTF-8', parseOptions);
    libxml.xmlFreeParserCtxt(context);
    if (document === 0) throw failure(`${url ?? 'The text'} is not XML`);
    complaints = [];
    return document;
  }

  /** The result points into its document, so both stay for as long as the thread. */
  function compile(file: string): Pointer {
    const context = libxml.xmlSchemaNewDocParserCtxt(parse(withIncludes(file), pathToFileURL(file).href));
    libxml.xmlSchemaSetParserStructuredErrors(context, collect, 0);
    const schema = libxml.xmlSchemaParse(context);
    libxml.xmlSchemaFreeParserCtxt(context);
    if (schema === 0) throw failure(`Invalid XSD schema ${file}`);
    return schema;
  }

  const schemas = new Map<string, Pointer>();

  return (schemaFile, xml) => {
    const schema = schemas.get(schemaFile) ?? compile(schemaFile);
    schemas.set(schemaFile, schema);
    const document = parse(xml, null);
    const context = libxml.xmlSchemaNewValidCtxt(schema);
    libxml.xmlSchemaSetValidStructuredErrors(context, collect, 0);
    const isValid = libxml.xmlSchemaValidateDoc(context, document) === 0;
    libxml.xmlSchemaFreeValidCtxt(context);
    libxml.xmlFreeDoc(document);
    return { isValid, complaints };
  };
}
