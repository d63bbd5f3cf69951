const compiler = {
  jsc: {
    target: 'es2022',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, useDefineForClassFields: false },
  },
};

export default {
  roots: ['test'],
  // Those take minutes each: npm run test:system.
  testPathIgnorePatterns: ['<rootDir>/test/system/'],
  transform: { '\\.ts$': ['@swc/jest', compiler] },
  globalSetup: './test/support/start-servers.ts',
  globalTeardown: './test/support/stop-servers.ts',
  testTimeout: 90_000,
  // The tests spend much of their time waiting for servers, so three keep two cores busy.
  maxWorkers: 3,
};
