/** Imports point down: each folder may import itself and the folders listed for it. */
const mayImport = {
  gui: ['api', 'domain/typing'],
  chaos: ['bench', 'cli', 'scenarios', 'temporal-config', 'activities', 'entities', 'messages', 'domain'],
  explorer: ['cli', 'scenarios', 'temporal-config', 'messages', 'domain'],
  bench: ['cli', 'scenarios', 'temporal-config', 'messages', 'domain'],
  cli: [
    'audit',
    'scenarios',
    'api',
    'temporal-config',
    'simulators',
    'activities',
    'entities',
    'messages',
    'domain',
  ],
  api: ['audit', 'temporal-config', 'activities', 'entities', 'messages', 'domain'],
  'temporal-config': ['workflows', 'activities', 'entities', 'domain'],
  workflows: ['activities', 'domain'],
  activities: ['entities', 'messages', 'domain'],
  simulators: ['messages', 'domain'],
  scenarios: ['messages', 'domain'],
  audit: ['domain'],
  entities: ['domain'],
  messages: ['domain'],
  domain: [],
};

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    ...Object.entries(mayImport).map(([folder, below]) =>
      forbid(
        `${folder}-imports-point-down`,
        { path: `^${folder}/` },
        { dependencyTypes: ['local'], pathNot: `^(${[folder, ...below].join('|')})/` },
      ),
    ),
    forbid(
      'workflows-know-only-the-types-of-activities',
      { path: '^workflows/' },
      { path: '^activities/', dependencyTypesNot: ['type-only'] },
    ),
    forbid(
      'domain-does-no-io',
      { path: '^domain/' },
      { dependencyTypesNot: ['local'], pathNot: 'node_modules/(@types/)?(decimal\\.js|luxon)/' },
    ),
    forbid(
      'audit-shares-only-tables-of-figures',
      { path: '^audit/' },
      { path: '^domain/', pathNot: '(currencies|bundled-schedules)\\.ts$' },
    ),
    forbid(
      'gui-knows-only-the-types-of-the-api',
      { path: '^gui/' },
      { path: '^api/', pathNot: '^api/types\\.ts$' },
    ),
    forbid(
      'typing-is-light-enough-for-the-browser',
      { path: '^domain/typing/' },
      { pathNot: '^domain/typing/' },
    ),
    forbid(
      'libxml-stays-behind-one-module',
      { pathNot: '^messages/xml/(schema|native-validator|wasm-\\w+)\\.ts$' },
      { path: 'libxmljs2|libxml2-wasm|^messages/xml/(native|wasm)-' },
    ),
    forbid('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
