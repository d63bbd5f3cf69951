import { required } from '../../domain/collections';

/** A parsed element, with its namespace resolved and its prefix forgotten. */
export class XmlElement {
  readonly children: XmlElement[] = [];
  text = '';

  constructor(
    readonly name: string,
    readonly namespace: string,
    /** Those without a namespace only: ISO 20022 has no others. */
    readonly attributes: Readonly<Record<string, string>>,
    readonly line: number,
  ) {}

  /** The descendants at a path of local names, like `TradDtls/SttlmDt`. */
  all(path: string): XmlElement[] {
    return path
      .split('/')
      .reduce<XmlElement[]>(
        (parents, name) =>
          parents.flatMap((parent) => parent.children.filter((child) => child.name === name)),
        [this],
      );
  }

  find(path: string): XmlElement | undefined {
    return this.all(path)[0];
  }

  textAt(path: string): string | undefined {
    return this.find(path)?.text;
  }

  /** For an element that the schema makes mandatory. */
  get(path: string): XmlElement {
    return required(this.find(path), `${this.name}/${path}`);
  }
}
