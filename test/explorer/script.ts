import { Document, isMap, isSeq, visit } from 'yaml';
import type { BankName, Line } from './cast';
import { ASSETS } from './cast';

/** The steps that a story has played, which are a scenario. */
export class Script {
  readonly steps: Line[] = [];

  constructor(private readonly banks: BankName[]) {}

  /** The explorer stops the clock at each event to look, and a scenario need not. */
  add({ for: bank, ...line }: Line): void {
    if ('clock' in line && 'clock' in (this.steps.at(-1) ?? {})) this.steps.pop();
    const isAboutBank =
      'send' in line ||
      'decide' in line ||
      'expect' in line ||
      /\$(bank|pool|contingency)/.test(JSON.stringify(line));
    this.steps.push(
      bank === undefined || bank === this.banks[0] || !isAboutBank ? line : { ...line, for: bank },
    );
  }

  toYaml(name: string, about: string): string {
    const { banks, steps } = this;
    const document = new Document(
      { name, about, banks, assets: ASSETS, steps },
      { aliasDuplicateObjects: false },
    );
    visit(document, {
      // A scenario reads a number as it is written, so the quotes can go.
      Scalar(_, scalar) {
        if (
          typeof scalar.value === 'string' &&
          /^-?[\d.]+$/.test(scalar.value) &&
          String(Number(scalar.value)) === scalar.value
        )
          scalar.value = Number(scalar.value);
      },
      Pair(_, { key, value }) {
        if ((isMap(value) || isSeq(value)) && String(key) !== 'steps') value.flow = true;
      },
    });
    return document.toString({ lineWidth: 0, singleQuote: true });
  }
}
