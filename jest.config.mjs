const compiler = {
  jsc: {
    target: 'es2022',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, useDefineForClassFields: false },
  },
};

/** Besides test/system, these take half a minute or more each. */
const SLOW_FILES = [
  'access/four-eyes',
  'access/routes',
  'back-office/back-office',
  'claims/files',
  'corporate-actions/elections',
  'corporate-actions/many-holders',
  'credit/marginal-lending',
  'credit/tenders',
  'day/live',
  'day/ranges',
  'gateway/completeness',
  'gateway/strict',
  'gui/pages',
  'operations/failures',
  'reference-data/feeds',
  'securities/demobilisation',
  'triparty/triparty',
];
const SLOW = ['<rootDir>/test/system/', ...SLOW_FILES.map((name) => `<rootDir>/test/${name}.test.ts`)];

const common = { roots: ['<rootDir>/test'], transform: { '\\.ts$': ['@swc/jest', compiler] } };

export default {
  projects: [
    { ...common, displayName: 'quick', testPathIgnorePatterns: SLOW },
    { ...common, displayName: 'slow', testMatch: SLOW.map((path) => path.replace(/\/$/, '/*.test.ts')) },
  ],
  globalSetup: './test/support/start-servers.ts',
  globalTeardown: './test/support/stop-servers.ts',
  testTimeout: 90_000,
  // The tests spend much of their time waiting for servers, so three keep two cores busy.
  maxWorkers: 3,
};
