import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import typescript from 'typescript-eslint';

/** The benchmark, the chaos run and the explorer are programs, and are held to the rules of the source. */
const TESTS = ['test/*.ts', 'test/!(bench|chaos|explorer)/**/*.ts'];

const SQL = String.raw`/\b(SELECT|INSERT INTO|DELETE FROM|UPDATE \w+ SET|ORDER BY|WHERE|JOIN|IS (NOT )?NULL|IN \()/`;

const NO_SQL = [
  `Literal[value=${SQL}]`,
  `TemplateElement[value.raw=${SQL}]`,
  'CallExpression[callee.property.name=/^(query|sql|createQueryBuilder)$/]',
  'TaggedTemplateExpression[tag.property.name="sql"]',
  'CallExpression[callee.name="Raw"]',
].map((selector) => ({ selector, message: 'SQL belongs in a method of a repository, in entities/.' }));

export default defineConfig(
  { ignores: ['dist', 'coverage', '.ecms'] },
  js.configs.recommended,
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      // An entity class describes a row, and a plain object of that shape is as good as an instance.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      'no-restricted-globals': ['error', { name: 'parseFloat', message: 'Money is never a number.' }],
      'no-restricted-imports': [
        'error',
        { name: 'decimal.js', message: 'Use domain/money, which sets the precision.' },
      ],
    },
  },
  {
    files: ['{activities,api,temporal-config,workflows}/**/*.ts'],
    rules: { 'no-restricted-syntax': ['error', ...NO_SQL] },
  },
  { files: ['gui/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  { files: ['domain/money.ts'], rules: { 'no-restricted-imports': 'off' } },
  { files: TESTS, extends: [typescript.configs.recommended] },
  {
    files: ['**/*.mjs', '**/*.cjs'],
    languageOptions: { globals: { console: 'readonly', fetch: 'readonly', process: 'readonly' } },
  },
);
