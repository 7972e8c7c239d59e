import type { TestProjectInlineConfiguration } from 'vitest/config';

const SLOW = '{packages,apps,tools}/*/test/**/*.{browser,package}.test.ts';

const projects: TestProjectInlineConfiguration[] = [
  {
    extends: true,
    test: {
      name: 'node',
      include: ['{packages,apps,tools}/*/test/**/*.test.ts'],
      exclude: [SLOW, '**/node_modules/**'],
      // The engine has no module-level state, so test files can share what they import.
      isolate: false,
      testTimeout: 120_000,
    },
  },
  {
    // These start a browser or install the package.
    extends: true,
    test: {
      name: 'browser',
      include: [SLOW],
      testTimeout: 240_000,
      hookTimeout: 240_000,
    },
  },
];

export default projects;
