import { MESSAGE_RULES as RULES } from '../../domain/rules';
import type { Fault } from '../fault';
import { bodyOf } from '../fields';
import type { XmlElement } from '../xml/element';
import { shorten } from '../xml/write';
import { type Guideline, isComplete, isOpaque, OTHERS, outlineOf, type Use } from './guideline';

/** A fault refuses the message. A warning does so only under the strict profile. */
export interface Finding extends Fault {
  isFault: boolean;
}

const MOST_FINDINGS = 20;

const matters = ({ fate }: Use): boolean => fate === 'acted' || fate === 'passed';

function refusalOf({ note }: Use, line: number, path: string): Finding {
  const cause = `The ECMS cannot act on this, and ignoring it would change the message${note ? `. ${note}` : ''}`;
  return { rule: RULES.actedOn, cause, line, path, isFault: true };
}

const unknownIn = ({ name }: Use): Pick<Finding, 'rule' | 'cause'> => ({
  rule: RULES.inGuideline,
  cause: `The guideline has no such element in ${name}`,
});

/** For a guideline that has the fates alone. */
function* unwantedIn(element: XmlElement, use: Use, path: string): Generator<Finding> {
  if (use.fate === 'refused') yield refusalOf(use, element.line, path);
  for (const child of isOpaque(use) ? [] : element.children) {
    const own = use.children.find(({ name }) => name === child.name || name === OTHERS);
    if (own) yield* unwantedIn(child, own, `${path}/${child.name}`);
    else yield { ...unknownIn(use), line: child.line, path: `${path}/${child.name}`, isFault: false };
  }
}

function* findingsIn(element: XmlElement, use: Use, path: string): Generator<Finding> {
  const { line, text, children, attributes } = element;
  const invalid = (cause: string, isFault = matters(use)): Finding => ({
    rule: RULES.schema,
    cause,
    line,
    path,
    isFault,
  });
  if (use.fate === 'refused') yield refusalOf(use, line, path);
  else if (isOpaque(use)) {
    yield {
      rule: RULES.inGuideline,
      cause: 'This is ignored, and the strict profile does not have it. Leave it out',
      line,
      path,
      isFault: false,
    };
  } else {
    const { Ccy, ...others } = attributes;
    for (const name of Object.keys(use.value?.hasCurrency ? others : attributes))
      yield invalid(`It has no attribute ${name}`, use.fate === 'passed');
    if (use.value?.hasCurrency && !/^[A-Z]{3}$/.test(Ccy ?? ''))
      yield invalid('Its Ccy is not a currency code');
    if (!use.value) {
      if (text.trim() !== '') yield invalid('It holds a value instead of elements');
      yield* findingsAmong(element, use, path);
    } else if (use.value.foreign) {
      const [only, another] = children;
      const fits =
        only && !another && only.namespace !== element.namespace && use.value.foreign.test(only.namespace);
      if (!fits || !use.value.accepts(text)) yield invalid(`It must hold ${use.value.words}`);
    } else if (children.length > 0) yield invalid('It holds elements instead of a value');
    else if (!use.value.accepts(text)) yield invalid(`"${shorten(text, 40)}" is not ${use.value.words}`);
  }
}

/** An unknown or misplaced element leaves the meaning of the others clear. It is a fault only where it would be passed on. */
function* findingsAmong(parent: XmlElement, use: Use, path: string): Generator<Finding> {
  const counts = new Map<Use, number>();
  let furthest = 0;
  for (const child of parent.children) {
    const where = { line: child.line, path: `${path}/${child.name}`, isFault: use.fate === 'passed' };
    const place = use.children.findIndex(({ name }) => name === child.name);
    const own = use.children[place];
    if (!own) {
      yield { ...unknownIn(use), ...where };
      continue;
    }
    if (child.namespace !== parent.namespace)
      yield { rule: RULES.schema, cause: 'It is in another namespace than its parent', ...where };
    if (place < furthest && !use.isChoice)
      yield {
        rule: RULES.schema,
        cause: `It belongs before ${use.children[furthest]?.name ?? ''}`,
        ...where,
      };
    furthest = Math.max(furthest, place);
    counts.set(own, (counts.get(own) ?? 0) + 1);
    if (counts.get(own) === own.most + 1)
      yield {
        rule: RULES.schema,
        cause: `It may come ${own.most === 1 ? 'only once' : `at most ${own.most} times`}`,
        ...where,
        isFault: matters(own),
      };
    yield* findingsIn(child, own, where.path);
  }

  const here = { rule: RULES.schema, line: parent.line, path };
  if (use.isChoice && counts.size !== 1)
    yield {
      ...here,
      cause: `It needs exactly one of ${use.children.map(({ name }) => name).join(', ')}`,
      isFault: matters(use),
    };
  for (const own of use.isChoice ? [] : use.children)
    if (own.least > 0 && !counts.has(own))
      yield { ...here, cause: `${own.name} is missing`, isFault: matters(own) };
}

function pathTo(wanted: XmlElement, element: XmlElement, above: string): string | undefined {
  const path = `${above}/${element.name}`;
  if (element === wanted) return path;
  return element.children.reduce<string | undefined>(
    (found, child) => found ?? pathTo(wanted, child, path),
    undefined,
  );
}

const outlines = new Map<string, Use>();

/** Of a header or a document that has passed the schema of its outline. */
export function judgeBy(
  guideline: Guideline,
  type: string,
  part: XmlElement,
  withConventions = true,
): Finding[] {
  const outline = outlines.get(type) ?? outlineOf(guideline, type);
  outlines.set(type, outline);
  const [body, above] = part.name === 'Document' ? [bodyOf(part), '/Document'] : [part, ''];
  const [faults, warnings]: [Finding[], Finding[]] = [[], []];
  const find = isComplete(guideline) ? findingsIn : unwantedIn;
  for (const finding of find(body, outline, `${above}/${body.name}`)) {
    const own = finding.isFault ? faults : warnings;
    if (own.length < MOST_FINDINGS) own.push(finding);
  }
  if (faults.length > 0 || !withConventions) return [...faults, ...warnings];

  const objections = (guideline.conventions ?? []).flatMap((convention) =>
    [...convention.check(body)].slice(0, MOST_FINDINGS).map(({ cause, at, isFault = false }): Finding => ({
      rule: isFault ? RULES.actedOn : RULES.conventions,
      cause: isFault ? cause : `${cause} (${convention.whose === 'Ours' ? 'our' : convention.whose} rule)`,
      ...{ line: at.line, path: pathTo(at, body, above), isFault },
    })),
  );
  return [...warnings, ...objections];
}
