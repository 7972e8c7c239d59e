import type { TestProjectInlineConfiguration } from 'vitest/config';

const ISOLATED = '{packages,apps,tools}/*/test/**/*.{browser,package,isolated}.test.ts';

const setupFiles = ['tools/testing/src/refuse-unknown-options.ts'];

const projects: TestProjectInlineConfiguration[] = [
  {
    extends: true,
    test: {
      name: 'node',
      setupFiles,
      include: ['{packages,apps,tools}/*/test/**/*.test.ts'],
      exclude: [ISOLATED, '**/node_modules/**'],
      // The engine has no module-level state, so test files can share what they import.
      isolate: false,
      testTimeout: 120_000,
    },
  },
  {
    // These start a browser, install the package, or need a process that has imported nothing.
    extends: true,
    test: {
      name: 'browser',
      setupFiles,
      include: [ISOLATED],
      testTimeout: 240_000,
      hookTimeout: 240_000,
    },
  },
];

export default projects;
