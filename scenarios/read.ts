import { readFileSync } from 'node:fs';
import { isNode, LineCounter, parseDocument, visit } from 'yaml';
import type { z } from 'zod';
import { decodeTable } from '../messages/tables/decode';
import { Failure } from './failure';
import { outline, type StepKind, STEPS } from './format';

export interface Step {
  kind: StepKind;
  line: number;
  /** As written, with its variables. */
  given: Record<string, unknown>;
}

export type Scenario = Omit<z.output<typeof outline>, 'steps'> & { file: string; steps: Step[] };

const KINDS = Object.keys(STEPS) as StepKind[];

export const kindOf = (given: Step['given']): StepKind | undefined => KINDS.find((each) => each in given);

export const describeIssue = ({ path, message }: z.core.$ZodIssue): string =>
  path.length > 0 ? `${path.join('.')}: ${message}` : message;

function textOf(file: string): string {
  try {
    return decodeTable(readFileSync(file), undefined).text;
  } catch (error) {
    throw new Failure(`It cannot be read: ${(error as Error).message}`);
  }
}

/** Reads and checks a whole file, so that a slip in its last step shows before the first is played. */
export function readScenario(file: string): Scenario {
  const lineCounter = new LineCounter();
  const document = parseDocument(textOf(file), { lineCounter, prettyErrors: false });
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  const lineOf = (path: PropertyKey[]): number => {
    const node = document.getIn(path, true);
    return isNode(node) || path.length === 0
      ? lineAt(isNode(node) ? node.range?.[0] : 0)
      : lineOf(path.slice(0, -1));
  };
  const check = <Value>(schema: z.ZodType<Value>, given: unknown, at: PropertyKey[]): Value => {
    const { data, error } = schema.safeParse(given);
    const [first] = error?.issues ?? [];
    if (!first) return data as Value;
    throw new Failure(describeIssue(first)).at(lineOf([...at, ...first.path]));
  };

  const [broken] = document.errors;
  if (broken) throw new Failure(`It is not YAML: ${broken.message}`).at(lineAt(broken.pos[0]));
  // An amount must not pass through a floating-point number, nor an option 001 lose its zeros.
  visit(document, {
    Scalar(_, scalar) {
      if (typeof scalar.value === 'number') scalar.value = scalar.source;
    },
  });
  const { steps, ...scenario } = check(outline, document.toJS(), []);
  return {
    ...scenario,
    file,
    steps: steps.map((given, index) => {
      const line = lineOf(['steps', index]);
      const kind = kindOf(given);
      if (!kind) throw new Failure(`A step is one of: ${KINDS.join(', ')}`).at(line);
      check<unknown>(STEPS[kind], given, ['steps', index]);
      return { kind, line, given };
    }),
  };
}
