import { defineConfig } from 'vitest/config';

const shared = {
  testTimeout: 120_000,
  hookTimeout: 120_000,
  // Transformed sources are kept between runs.
  experimental: { fsModuleCache: true, fsModuleCachePath: '.cache/vitest' },
  // The command that each run builds is loaded as it is.
  server: { deps: { external: [/\/\.cache\/test-\d+\//] } },
};

export default defineConfig({
  test: {
    // Tests mostly wait for Git and servers, so the default of one worker on two cores leaves one idle.
    maxWorkers: '100%',
    globalSetup: 'test/support/build.js',
    projects: [
      // Loading the sources anew for each file would take longer than most of these files' tests.
      { test: { ...shared, name: 'quick', isolate: false, include: ['test/**/*.test.js'], exclude: ['test/full/**'] } },
      { test: { ...shared, name: 'full', include: ['test/full/**/*.test.js'], testTimeout: 600_000 } },
    ],
  },
});
