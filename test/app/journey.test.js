import { test } from 'vitest';
import { journey } from './journey.js';

test('a repository goes from installation, through three pull requests and a reviewer, to the live bundle', async () => {
  await journey();
}, 300_000);
