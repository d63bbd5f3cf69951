import { posix } from 'node:path';
import { SaxesParser } from 'saxes';
import { sniffEncoding } from '../../text-encoding';
import { MOST_LEVELS } from '../../xml/parse';
import { shorten } from '../../xml/write';
import { LIMITS, MEBIBYTE, refuseOver } from '../limits';
import { refuseFile } from '../problems';
import type { ZipEntry } from '../zip';

const CHUNK_BYTES = 64 * 1024;
/** The parser holds a whole tag or text before it reports it. */
const MOST_MEBIBYTES_BETWEEN_TAGS = 1;
const ALWAYS_PARSED_BYTES = 8 * MEBIBYTE;
const MOST_RELATIONS = 10_000;

export type Attributes = Partial<Record<string, string>>;

/** Names come without their prefix. `text` is what lay since the last start tag. */
export interface Visitor {
  open?(name: string, attributes: Attributes): void;
  close?(name: string, text: string): void;
  /** Ends the visit early. */
  hasSeenEnough?(): boolean;
}

export interface Relation {
  id: string;
  /** Like `worksheet` or `styles`. */
  type: string;
  path: string;
}

export const refuseWorkbook = (cause: string): never =>
  refuseFile(`The workbook is damaged: ${shorten(cause, 200)}`);

export const isOn = (value: string | undefined): boolean => value === '1' || value === 'true';

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

function parserFor(path: string, visitor: Visitor, onTag: () => void): SaxesParser {
  const parser = new SaxesParser();
  let [depth, text] = [0, ''];
  parser.on('error', ({ message }) => refuseWorkbook(`${path}:${message}`));
  parser.on('doctype', () => refuseWorkbook(`${path} has a DOCTYPE`));
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MOST_LEVELS) refuseOver(MOST_LEVELS, 'levels of nesting');
    onTag();
    text = '';
    visitor.open?.(localName(name), attributes);
  });
  parser.on('text', (chunk) => (text += chunk));
  parser.on('cdata', (chunk) => (text += chunk));
  parser.on('closetag', ({ name }) => {
    depth--;
    visitor.close?.(localName(name), text);
  });
  return parser;
}

/** The XML files inside a workbook. None is ever held as a tree or as one string. */
export class Parts {
  private unpackedBytes = 0;
  private readonly counted = new Set<ZipEntry>();

  constructor(private readonly entries: ZipEntry[]) {}

  visit(path: string, visitor: Visitor): void {
    const entry =
      this.entries.find(({ name }) => name.toLowerCase() === path.toLowerCase()) ??
      refuseWorkbook(`${path} is missing`);
    if (!this.counted.has(entry)) this.unpackedBytes += entry.size;
    this.counted.add(entry);
    if (this.unpackedBytes > LIMITS.workbookMebibytes * MEBIBYTE)
      refuseOver(LIMITS.workbookMebibytes, 'MiB', 'The workbook unpacks to');
    if (entry.size > Math.max(ALWAYS_PARSED_BYTES, entry.packedSize * LIMITS.workbookPacking))
      refuseOver(LIMITS.workbookPacking, 'times its size', 'A part of the workbook unpacks to');

    const bytes = entry.read();
    const decoder = new TextDecoder(sniffEncoding(bytes) ?? 'utf-8', { fatal: true });
    const decode = (chunk: Buffer): string => {
      try {
        return decoder.decode(chunk, { stream: true });
      } catch {
        return refuseWorkbook(`${path} is not valid ${decoder.encoding}`);
      }
    };
    let [at, lastTag] = [0, 0];
    const parser = parserFor(path, visitor, () => (lastTag = at));
    for (; at < bytes.length; at += CHUNK_BYTES) {
      if (visitor.hasSeenEnough?.()) return;
      if (at - lastTag > MOST_MEBIBYTES_BETWEEN_TAGS * MEBIBYTE)
        refuseOver(LIMITS.cellCharacters, 'characters', 'A cell or a tag of the workbook has');
      parser.write(decode(bytes.subarray(at, at + CHUNK_BYTES)));
    }
    parser.close();
  }

  /** The parts that a part refers to. The package itself has the empty path. */
  relationsOf(path: string): Relation[] {
    const { dir, base } = posix.parse(path);
    const relations: Relation[] = [];
    this.visit(posix.join(dir, '_rels', `${base}.rels`), {
      open(name, { Id = '', Type = '', Target = '' }) {
        if (name !== 'Relationship') return;
        if (relations.length >= MOST_RELATIONS) refuseOver(MOST_RELATIONS, 'parts');
        relations.push({
          id: Id,
          type: posix.basename(Type),
          path: posix.resolve('/', dir, Target.replaceAll('\\', '/')).slice(1),
        });
      },
    });
    return relations;
  }
}
