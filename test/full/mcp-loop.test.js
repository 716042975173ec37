import { ResourceUpdatedNotificationSchema } from '@modelcontextprotocol/sdk/types.js';
import { describe, expect, test } from 'vitest';
import { DE, shop, startDev } from '../mcp/shop.js';
import { people } from '../support/loop.js';
import { overHttp, overStdio } from '../support/mcp.js';
import { PATIENTLY } from '../support/server.js';

const DOORS = {
  'stdio on the embedded store': (repo) => overStdio(repo.dir),
  'Streamable HTTP': async (repo) => overHttp(await startDev(repo)),
  async 'stdio to a server'(repo) {
    const { url, token } = await startDev(repo);
    return overStdio(repo.dir, { env: { LOCALEOPS_URL: url, LOCALEOPS_TOKEN: token } });
  },
};

describe.each(Object.entries(DOORS))('over %s', (door, open) => {
  test('an assistant goes from a question through a draft and the proposal to a release', async () => {
    const repo = shop();
    const { call, client, read } = await open(repo);
    const explain = () => call('i18n_explain_key', { profile: 'de:prod', key: 'greeting' });
    const updated = [];
    client.setNotificationHandler(ResourceUpdatedNotificationSchema, ({ params }) => updated.push(params.uri));

    const references = [{ source: 'Your cart', translation: 'Dein Warenkorb' }];
    expect((await call('i18n_list_gaps', { profile: 'de:prod' })).data).toEqual([
      { key: 'greeting', state: 'missing', source: 'Hello {name}', references },
      { key: 'share', state: 'missing', source: 'Boost this post', references },
    ]);
    expect((await call('i18n_search_keys', { q: 'boost' })).data).toMatchObject([{ key: 'share', file: 'en.json' }]);

    const { id: draft_id } = await call('i18n_create_draft', DE);
    const [draftUri, profileUri] = [`localeops://i18n/drafts/${draft_id}`, 'localeops://i18n/profiles/de%3Aprod'];
    await client.subscribeResource({ uri: draftUri });
    const keys = [
      { key: 'greeting', value: 'Hallo {Name}' },
      { key: 'share', value: 'Teilen' },
    ];
    const { findings } = await call('i18n_update_draft_keys', { draft_id, keys });
    expect(findings).toContainEqual(
      expect.objectContaining({ key: 'greeting', code: 'placeholder', severity: 'error' }),
    );
    await expect.poll(() => updated, PATIENTLY).toContain(draftUri);
    await call('i18n_update_draft_key', { draft_id, key: 'greeting', value: 'Hallo {name}' });
    expect((await read(draftUri)).entries.map(({ findings }) => findings)).toEqual([[], []]);

    const submitted = await call('i18n_submit_draft', { draft_id });
    expect(submitted.next?.includes('i18n_sync') ?? false).toBe(door.includes('embedded'));
    expect((await call('i18n_sync')).proposal).toMatchObject({ branch: 'localeops/main', entries: 2 });
    expect(people(repo).proposed('de.json')).toMatchObject({ greeting: 'Hallo {name}', share: 'Teilen' });
    expect(await explain()).toMatchObject({ state: 'not-live', reasons: [{ code: 'unmerged' }] });

    await client.subscribeResource({ uri: profileUri });
    expect(people(repo).merge()).toBe(true);
    await expect.poll(() => updated, PATIENTLY).toContain(profileUri);
    expect(await explain()).toMatchObject({ state: 'live', live: 'Hallo {name}' });
    expect((await call('list_resources', { kind: 'releases', profile: 'de:prod' })).items).toMatchObject([
      { live: true, commit: repo.git('rev-parse', 'main') },
      { live: false },
    ]);

    const edit = await call('i18n_create_key', { profile: 'de:prod', key: 'greeting', value: 'Moin {name}' });
    expect(edit.created).toBe(false);
    await call('i18n_publish_profile', { profile: 'de:prod' });
    expect((await explain()).live).toBe('Moin {name}');
    await call('i18n_rollback', { profile: 'de:prod' });
    expect((await explain()).live).toBe('Hallo {name}');
  });
});
