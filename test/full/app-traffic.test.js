import { expect, test } from 'vitest';
import { journey } from '../app/journey.js';
import { validateTraffic } from '../support/github/validate.js';

test("all that the App sends on its way from installation to release agrees with GitHub's description", async () => {
  expect(validateTraffic(await journey()).requests).toBeGreaterThan(40);
});
