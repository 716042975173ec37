import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli-in-process.js';
import { apiClient, startService } from '../support/service.js';
import { expectProposalToGoOn, expectReleasedAnswers, releasedCredentials } from './open-proposal.js';
import { installStore, releasedRepository } from './released.js';

test("version 0.1.0's store reads back whole, and its open proposal goes on with each person's work", async () => {
  const repo = releasedRepository();
  installStore(repo);
  const { app } = await startService({ data: join(repo.dir, '.git/localeops') });
  const api = apiClient(app.fetch, releasedCredentials);
  await expectReleasedAnswers(api);
  await expectProposalToGoOn(repo, api, async () => {
    expect(await cli(['sync'], { cwd: repo.dir })).toMatchObject({ code: 0 });
  });
});
