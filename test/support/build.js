import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, root } from '../../scripts/bundle.mjs';

/** Each run builds a command of its own, so it never tests a stale `dist/` nor disturbs a running one. */
export default async function setup() {
  const outdir = join(root, '.cache', `test-${process.pid}`);
  await bundle(outdir);
  process.env.LOCALEOPS_TEST_CLI = join(outdir, 'cli.js');
  return () => rmSync(outdir, { recursive: true, force: true });
}
