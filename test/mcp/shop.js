import { config } from '../support/loop.js';
import { userEnv } from '../support/mcp.js';
import { createRepo } from '../support/repo.js';
import { startServer } from '../support/server.js';

/** A repository in which German lacks two of three strings. */
export const shop = (files) =>
  createRepo({
    'localeops.yml': config(),
    'en.json': { cartTitle: 'Your cart', greeting: 'Hello {name}', share: 'Boost this post' },
    'de.json': { cartTitle: 'Dein Warenkorb' },
    ...files,
  });

export const startDev = (repo, env) => startServer(['dev'], { cwd: repo.dir, env: userEnv(env) });

export const DE = { source: 'en:prod', target: 'de:prod' };
