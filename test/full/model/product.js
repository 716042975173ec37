import { join } from 'node:path';
import { createProject } from '../../../src/access/service.ts';
import { createApi } from '../../../src/api/app.ts';
import { saveRequests } from '../../../src/delivery/requests.ts';
import { openLocalRepository } from '../../../src/git/local.ts';
import { forgetAbsentProposals } from '../../../src/hosted/absent-proposals.ts';
import { backUp } from '../../../src/store/backup/backup.ts';
import { restore } from '../../../src/store/backup/restore.ts';
import { openSqliteStore } from '../../../src/store/sqlite/open.ts';
import { runPass } from '../../support/pass.js';
import { apiClient } from '../../support/service.js';
import { quickRepository } from './quick-repository.js';

/** The service on a SQLite store in `dir`'s repository. `applied` gathers what passes write to the store. */
export async function startProduct(dir, git, branches, { isQuick }) {
  const place = { folder: join(dir, '.git/localeops') };
  const backup = join(dir, '.git/backup.db');
  const real = await openLocalRepository(dir, 'main');
  const repository = isQuick ? quickRepository(real, git, branches) : real;
  const product = { applied: [] };
  let store = await openSqliteStore(place.folder);
  const created = await createProject(store, 'Model');

  function serve() {
    const project = store.project(created.id);
    const apply = (changes) => {
      product.applied.push(changes);
      return project.apply(changes);
    };
    const watched = new Proxy(project, {
      get: (_, name) => (name === 'apply' ? apply : (project[name]?.bind?.(project) ?? project[name])),
    });
    const loop = { run: (request) => runPass({ project: watched, repository, env: {} }, request), wake() {} };
    const app = createApi({ store, env: {}, loopOf: async () => loop });
    Object.assign(product, { project, api: apiClient(app.fetch, created) });
  }
  const close = () => saveRequests().then(() => store.close());

  serve();
  return Object.assign(product, {
    close,
    backUp: () => backUp(place, backup, true),
    /** As `localeops restore --force` does it. */
    async restore() {
      await close();
      await restore(backup, place, true);
      store = await openSqliteStore(place.folder);
      await forgetAbsentProposals(store, dir);
      serve();
    },
  });
}
