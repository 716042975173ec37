import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** Keeps Chromium from calling home. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Loads a package that only the full suite installs. */
export const requireFull = createRequire(new URL('../full/package.json', import.meta.url));

/** Starts a headless Chromium under Playwright. It is costly, so share one in a file, and close it in `afterAll`. */
export function launchBrowser() {
  const executablePath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));
  if (!executablePath) throw new Error(`The browser tests need one of these on PATH: ${NAMES.join(', ')}.`);
  return requireFull('playwright-core').chromium.launch({ executablePath, args: FLAGS });
}
