/** Imports point down: each folder may import itself and the folders listed for it. */
const mayImport = {
  gui: ['api', 'domain/typing'],
  'test/chaos': [
    'test/bench',
    'cli',
    'scenarios',
    'temporal-config',
    'activities',
    'entities',
    'messages',
    'domain',
  ],
  'test/explorer': ['cli', 'scenarios', 'temporal-config', 'messages', 'domain'],
  'test/bench': ['cli', 'scenarios', 'temporal-config', 'messages', 'domain'],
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

/** From the ground floor up. Each may import those before it, so no two import each other. */
const areas = [
  'ledger',
  'connectors',
  'access',
  'reference-data',
  'custody',
  'credit',
  'claims',
  'triparty',
  'securities',
  'corporate-actions',
  'pools',
  'back-office',
  'penalties',
  'endings',
  'collateral-data',
  'schedule',
  'feeds',
  'system',
  'day',
];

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
    ...areas.map((area, floor) =>
      forbid(
        `${area}-imports-only-lower-areas`,
        { path: `^activities/${area}/` },
        { path: '^activities/', pathNot: `^activities/(${areas.slice(0, floor + 1).join('|')})/` },
      ),
    ),
    forbid(
      'each-area-has-its-floor',
      { path: '^activities/', pathNot: `^activities/(index\\.ts$|(${areas.join('|')})/)` },
      {},
    ),
    forbid(
      'only-repositories-run-sql',
      { path: '^(activities|api|temporal-config)/' },
      { path: 'node_modules/pg/' },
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
