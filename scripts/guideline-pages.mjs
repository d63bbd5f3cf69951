// A page for each message that the ECMS takes, from its guideline.
import { readFileSync } from 'node:fs';
import { familyOf } from '../dist/messages/gateway/profiles.js';
import { isComplete, isOpaque, OTHERS, outlineOf } from '../dist/messages/guidelines/guideline.js';
import { GUIDELINES } from '../dist/messages/guidelines/index.js';

const FATES = { acted: 'acted on', passed: 'passed on', refused: '**refused**', ignored: 'ignored' };

const countOf = ({ least, most }) =>
  least === 1 && most === 1 ? '' : ` [${least}..${most === Infinity ? 'n' : most}]`;

/** Neighbours that differ only in their names share a line. */
function linesOf(uses, isWhole, indent = '') {
  const groups = [];
  for (const use of uses) {
    const isLast = use.children.length === 0;
    const remarks = [
      FATES[use.fate],
      use.value?.words,
      use.isChoice && 'one of the following',
      isWhole && isOpaque(use) && use.fate !== 'refused' && 'not under the strict profile',
    ];
    const text = `${remarks.filter(Boolean).join('; ')}${use.note ? `. ${use.note}` : ''}`;
    const name = use.name === OTHERS ? 'All others' : `\`${use.name}\`${isWhole ? countOf(use) : ''}`;
    const last = groups.at(-1);
    if (last?.text === text && (last.children === use.children || (isLast && last.children.length === 0)))
      last.names.push(name);
    else groups.push({ names: [name], text, children: use.children });
  }
  return groups.flatMap(({ names, text, children }) => [
    `${indent}- ${names.join(', ')}: ${text}`,
    ...linesOf(children, isWhole, `${indent}  `),
  ]);
}

const pathsIn = (use, above = '') =>
  use.children.flatMap((child) => [above + child.name, ...pathsIn(child, `${above}${child.name}/`)]);

/** What a later version has, or lacks, beside the first. */
function changesIn(guideline, type) {
  const [first, own] = [guideline.types[0], type].map((each) => pathsIn(outlineOf(guideline, each)));
  const topmost = (paths) => paths.filter((path) => !paths.some((other) => path.startsWith(`${other}/`)));
  const fateAt = (path) =>
    path
      .split('/')
      .reduce((use, name) => use.children.find((child) => child.name === name), outlineOf(guideline, type))
      .fate;
  const added = topmost(own.filter((path) => !first.includes(path))).map(
    (path) => `\`${path}\` (${FATES[fateAt(path)]})`,
  );
  const gone = topmost(first.filter((path) => !own.includes(path))).map((path) => `\`${path}\``);
  return [
    added.length > 0 && `- ${type} adds ${added.join(', ')}.`,
    gone.length > 0 && `- ${type} lacks ${gone.join(', ')}.`,
  ].filter(Boolean);
}

function pageOf(guideline) {
  const { title, types, sender, hasOwnSchema, withheld, conventions = [], example } = guideline;
  const section = (heading, lines) => lines.length > 0 && `## ${heading}\n\n${lines.join('\n')}`;
  return [
    `# ${familyOf(types[0])}: ${title}`,
    `Versions: ${types.join(', ')}.${sender ? ` It comes from ${sender}.` : ''} [How to read this page](README.md).`,
    hasOwnSchema && `[Our schema](../../xsd/${types[0]}.xsd) has the order and the types.`,
    section('Elements', linesOf([outlineOf(guideline, types[0])], isComplete(guideline))),
    withheld &&
      `Holders never get these, which speak of the NCB's account or of other messages: ${withheld.map((name) => `\`${name}\``).join(', ')}.`,
    section(
      'Later versions',
      types.slice(1).flatMap((type) => changesIn(guideline, type)),
    ),
    section(
      'Rules',
      conventions.map(({ text, whose }) => `- ${text} (${whose === 'Ours' ? 'our' : whose} rule).`),
    ),
    `## Example\n\n\`\`\`xml\n${readFileSync(`examples/messages/${example}`, 'utf8').trim()}\n\`\`\``,
  ]
    .filter(Boolean)
    .join('\n\n');
}

const fileOf = ({ types }) => `${familyOf(types[0])}.md`;

const index = `# Usage guidelines

These are our own: the ECMS's were not available to us. \`npm run docs\` writes them from the guidelines in \`messages/\`, which the gateway
judges by. Each element that ISO allows has one fate, which also holds for all below it.

- **Acted on**: the ECMS reads it.
- **Passed on**: it goes to T2S, the CSD or the holders unchanged.
- **Refused**: ignoring it would change what the sender meant, so it is a technical fault under [both profiles](../messages.md#two-profiles).
- **Ignored**: it cannot matter.

Any other element is a warning, and the strict profile refuses it.

${GUIDELINES.map((each) => `- [${familyOf(each.types[0])}](${fileOf(each)}): ${each.title}${each.sender ? `, from ${each.sender}` : ''}`).join('\n')}
`;

export const guidelinePages = {
  'docs/guidelines/README.md': index,
  ...Object.fromEntries(GUIDELINES.map((each) => [`docs/guidelines/${fileOf(each)}`, pageOf(each)])),
};
