// Writes the pages that list rules, roles and guidelines, and the schema of scenarios, from the code. With --check, it names those that are stale.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { PRIVILEGES, ROLES } from '../dist/domain/access/roles.js';
import { RULE_CATALOGUE } from '../dist/domain/rules.js';
import { scenarioJsonSchema } from '../dist/scenarios/format.js';
import { guidelinePages } from './guideline-pages.mjs';

const table = (header, rows) =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const rules = `# Rules

The codes are our own: the Eurosystem's were not available to us. A rule marked "published" comes from the
Eurosystem's published material, and the others are our reading. In a status message, the reason's text begins with the
rule's code. \`npm run docs\` writes this page from \`domain/rules.ts\`.

${RULE_CATALOGUE.map(
  ({ title, reportedBy, rules: own }) =>
    `## ${title}\n\nReported by ${reportedBy}.\n\n${table(
      ['code', 'rule', 'ISO reason', 'source'],
      Object.values(own).map((rule) => [
        rule.code,
        rule.text,
        rule.reason ?? '',
        rule.published ? 'published' : '',
      ]),
    )}`,
).join('\n\n')}
`;

const rolesWith = (privilege) =>
  Object.keys(ROLES).filter((role) => ROLES[role].privileges.includes(privilege));

const roles = `# Roles

A user holds roles that fit its party. A role named \`four-eyes\` reads like its two-eyes twin, and cannot change
anything alone. \`npm run docs\` writes this page from \`domain/access/roles.ts\`.

${table(
  ['privilege', 'allows', 'roles'],
  Object.entries(PRIVILEGES).map(([privilege, allows]) => [
    `\`${privilege}\``,
    allows,
    rolesWith(privilege).join(', '),
  ]),
)}
`;

const pages = {
  ...guidelinePages,
  'docs/rules.md': rules,
  'docs/roles.md': roles,
  'docs/scenario.schema.json': JSON.stringify(scenarioJsonSchema()),
};

for (const [file, text] of Object.entries(pages)) {
  const page = await format(text, { ...(await resolveConfig(file)), filepath: file });
  if (!process.argv.includes('--check')) writeFileSync(file, page);
  else if (!existsSync(file) || readFileSync(file, 'utf8') !== page) console.log(`${file} is stale`);
}
