import { expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { corpusPath, describeCorpus } from '../support/corpus.js';
import { overStdio } from '../support/mcp.js';
import { createRepo } from '../support/repo.js';

const MOST_BYTES = 21_000;

describeCorpus('MCP on Mastodon', () => {
  test('no default answer is long, counting its text and its structured content together', async () => {
    const repo = createRepo({}, { from: corpusPath('mastodon') });
    await cli(['init'], { cwd: repo.dir });
    repo.commit();
    const { raw, call, tools } = await overStdio(repo.dir);
    await call('i18n_sync');
    const [draft] = (await call('list_resources', { kind: 'drafts' })).items;
    const needNothing = tools.filter(
      ({ name, annotations, inputSchema }) =>
        annotations.readOnlyHint &&
        !inputSchema.required &&
        !['i18n_search_keys', 'i18n_codemod_preview'].includes(name),
    );
    const calls = [
      ...needNothing.map(({ name }) => [name, {}]),
      ['i18n_search_keys', { q: 'boost' }],
      // These files come without the app, so there is no framework to detect.
      ['i18n_codemod_preview', { framework: 'react' }],
      // Burmese takes the most bytes.
      ['i18n_search_keys', { profile: 'my:prod' }],
      ['i18n_pull_keys', { profile: 'my:prod' }],
      ['i18n_list_gaps', { profile: 'ta:prod' }],
      ['i18n_status', { locale: 'ta' }],
      ['i18n_translate_files', { dry_run: true, provider: 'pseudo' }],
      ['i18n_diff_release', { profile: 'ru:prod', release: 'live' }],
      ['get_resource', { kind: 'drafts', name_or_id: draft.id }],
      ['i18n_decline_draft', { draft_id: draft.id }],
    ];
    for (const [name, args] of calls) {
      const result = await raw(name, args);
      expect.soft(result.isError, name).toBeUndefined();
      expect.soft(Buffer.byteLength(JSON.stringify(result)), name).toBeLessThan(MOST_BYTES);
    }
  });
});
