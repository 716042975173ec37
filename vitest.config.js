import { defineConfig } from 'vitest/config';

const shared = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    // Tests mostly wait for Git and servers, so the default of one worker on two cores leaves one idle.
    maxWorkers: '100%',
    globalSetup: 'test/support/build.js',
    projects: [
      { test: { ...shared, name: 'quick', include: ['test/**/*.test.js'], exclude: ['test/full/**'] } },
      { test: { ...shared, name: 'full', include: ['test/full/**/*.test.js'], testTimeout: 600_000 } },
    ],
  },
});
