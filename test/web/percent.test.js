import { expect, test } from 'vitest';
import { renderCoverage } from '../../src/cli/files/render-coverage.ts';
import { percent as inPullRequest } from '../../src/github/markdown.ts';
import { percent as inDashboard } from '../../src/web/pages/coverage.tsx';

test.each([
  [2, 3, '66%', '66.6%'],
  [58, 100, '58%', '58%'],
  [9999, 10_000, '99%', '99.9%'],
  [7, 7, '100%', '100%'],
])('%i of %i is rounded down wherever people read it', (translated, total, whole, exact) => {
  const missing = total - translated;
  expect(renderCoverage({ fr: { translated, total, missing, stale: 0 } })).toContain(` ${whole} `);
  expect(inDashboard({ current: translated, missing, stale: 0, review: 0, withheld: 0 })).toBe(whole);
  expect(inPullRequest(translated, total)).toBe(exact);
});
