import { defineConfig } from 'vitest/config';

const shared = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    globalSetup: 'test/support/build.js',
    projects: [
      { test: { ...shared, name: 'quick', include: ['test/**/*.test.js'], exclude: ['test/full/**'] } },
      { test: { ...shared, name: 'full', include: ['test/full/**/*.test.js'], testTimeout: 600_000 } },
    ],
  },
});
