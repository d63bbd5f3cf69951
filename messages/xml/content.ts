import { groupBy } from '../../domain/collections';
import type { XmlElement } from './element';
import type { XmlContent } from './write';

/** An element's content in the form that writers produce, without the elements named in `omitted`, at any depth. */
export function contentOf({ children, attributes, text }: XmlElement, omitted: string[] = []): XmlContent {
  const groups = groupBy(
    children.filter(({ name }) => !omitted.includes(name)),
    ({ name }) => name,
  );
  return {
    ...Object.fromEntries(Object.entries(attributes).map(([name, value]) => [`@${name}`, value])),
    ...(children.length === 0 && { '#text': text }),
    ...Object.fromEntries(
      [...groups].map(([name, own]) => [name, own.map((child) => contentOf(child, omitted))]),
    ),
  };
}
