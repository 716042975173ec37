import { expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { corpusPath, describeCorpus } from '../support/corpus.js';
import { overStdio } from '../support/mcp.js';
import { startModel } from '../support/model.js';
import { createRepo } from '../support/repo.js';

const PROPOSAL = 'localeops/main';

/** Excalidraw, with a model that counts what it is asked. */
async function start({ isSetUp = true } = {}) {
  const repo = createRepo({}, { from: corpusPath('excalidraw') });
  if (isSetUp) {
    await cli(['init'], { cwd: repo.dir });
    repo.commit();
  }
  const model = await startModel();
  const mcp = await overStdio(repo.dir, { env: model.env });

  /** Does each step of a prompt. A step with no action, or a tool that an action passes over, fails the test. */
  async function follow(name, args, actions) {
    const { messages } = await mcp.client.getPrompt({ name, arguments: args });
    const steps = messages[0].content.text.match(/^\d+\. .*/gm);
    expect(steps).toHaveLength(actions.length);
    for (const [at, step] of steps.entries()) {
      const called = new Set();
      const call = (tool, input) => {
        expect(steps.slice(0, at + 1).join('\n')).toContain(tool);
        called.add(tool);
        return mcp.call(tool, input);
      };
      await actions[at](call, step);
      for (const [, tool] of step.matchAll(/(?:^\d+\. C|then c)all (\w+)/g)) expect(called).toContain(tool);
    }
  }
  const targets = async () =>
    Object.keys(JSON.parse((await cli(['status', '--json'], { cwd: repo.dir })).stdout).locales);
  return { repo, model, mcp, follow, targets };
}

const nothingToDo = () => {};

describeCorpus('the prompts, followed to the letter on Excalidraw', () => {
  test('setup_i18n with Korean keeps every locale, and pays no model', async () => {
    const { repo, model, mcp, follow, targets } = await start({ isSetUp: false });
    let before;
    await follow('setup_i18n', { locales: 'ko' }, [
      (call) => call('detect_project'),
      (_, step) => mcp.client.readResource({ uri: /localeops:\S+\w/.exec(step)[0] }),
      nothingToDo,
      async (call) => expect((await call('i18n_scan_code')).meta.total).toBe(0),
      async (call) => {
        await call('i18n_init', { dry_run: true });
        before = (await call('i18n_init')).locales;
      },
      (call) => call('i18n_add_locale', { locale: 'ko' }),
      (call) => call('i18n_check'),
      () => repo.commit(),
      async (call) => {
        expect((await call('i18n_sync', { draft: false })).releases).not.toEqual([]);
        expect((await call('i18n_sync', { dry_run: true })).drafted).toBeGreaterThan(0);
      },
      async (call) =>
        expect(JSON.stringify(await call('get_sdk_snippet', { framework: 'react' }))).toContain('i18n_pk_'),
    ]);
    expect(await targets()).toEqual([...before, 'ko'].sort());
    expect(model.requests).toEqual([]);
  });

  test('translate_site adds Korean, fills every gap page by page, and proposes only that', async () => {
    const { repo, model, follow, targets } = await start();
    const before = await targets();
    const request = { profile: 'ko:prod', undrafted: true, per_page: 200 };
    let [total, id, filled] = [0, '', 0];
    await follow('translate_site', { locales: 'ko' }, [
      (call) => call('i18n_coverage'),
      async (call) => {
        await call('i18n_add_locale', { locale: 'ko' });
        repo.commit();
      },
      async (call) => {
        total = (await call('i18n_list_gaps', request)).meta.total;
      },
      async (call) => {
        ({ id } = await call('i18n_create_draft', { source: 'en:prod', target: 'ko:prod' }));
        for (let page = '1'; page; ) {
          const { data, next } = await call('i18n_list_gaps', { ...request, page: Number(page) });
          const keys = data.map(({ key, source }) => ({ key, value: `한 ${source}` }));
          expect((await call('i18n_update_draft_keys', { draft_id: id, keys })).errors).toBe(0);
          filled += keys.length;
          page = /page: (\d+)/.exec(next ?? '')?.[1];
        }
      },
      nothingToDo,
      async (call) => expect((await call('i18n_submit_draft', { draft_id: id })).errors).toBe(0),
      async (call) => expect((await call('i18n_sync', { draft: false })).proposal.entries).toBe(total),
      nothingToDo,
    ]);
    expect(total).toBeGreaterThan(400);
    expect(filled).toBe(total);
    expect(await targets()).toEqual([...before, 'ko'].sort());
    expect(repo.git('diff', '--name-only', 'main', PROPOSAL)).toMatch(/^\S+\/ko\.json$/);
    expect(model.requests).toEqual([]);
  });

  test('i18n_health changes nothing', async () => {
    const { repo, follow } = await start();
    await follow('i18n_health', { profile: 'de-DE:prod' }, [
      async (call) => expect((await call('i18n_coverage')).sourceKeyCount).toBeGreaterThan(400),
      (call) => call('i18n_check'),
      async (call) => expect((await call('i18n_list_syncs', { per_page: 1 })).data).toMatchObject([{ failure: null }]),
      (call) => Promise.all(['conflicts', 'drafts'].map((kind) => call('list_resources', { kind }))),
      async (call) => {
        const [{ key }] = (await call('i18n_list_gaps', { profile: 'de-DE:prod' })).data;
        const { reasons } = await call('i18n_explain_key', { profile: 'de-DE:prod', key });
        expect(reasons.map(({ code }) => code)).toContain('missing');
      },
      nothingToDo,
    ]);
    expect([repo.git('status', '--short'), repo.git('branch', '--format=%(refname:short)')]).toEqual(['', 'main']);
  });

  test('rotate_sdk_keys ends with the new key alone', async () => {
    const { repo, mcp, follow } = await start();
    const keys = async (call) => (await call('list_resources', { kind: 'sdk_keys' })).items;
    const run = (step, ...more) => cli([.../`localeops ([^`]+)`/.exec(step)[1].split(' '), ...more], { cwd: repo.dir });
    let [old, made] = [];
    await follow('rotate_sdk_keys', {}, [
      async (call) => {
        [old] = await keys(call);
      },
      async (_, step) => {
        made = (await run(step)).stdout.trim();
      },
      async (call) => expect(await keys(call)).toContainEqual(expect.objectContaining({ key: made })),
      nothingToDo,
      async (_, step) => {
        const listed = JSON.parse((await cli(['tokens', '--json'], { cwd: repo.dir })).stdout).data;
        const { id } = listed.find((each) => JSON.stringify(each).includes(old.key));
        expect((await run(step, id)).code).toBe(0);
      },
    ]);
    expect(await keys(mcp.call)).toMatchObject([{ key: made }]);
  });

  test('"fix this German string and get it reviewed" proposes one line, and pays no model', async () => {
    const { repo, model, mcp } = await start();
    const edit = { profile: 'de-DE:prod', key: 'labels.paste', value: 'Hier einfügen' };
    expect((await mcp.call('i18n_update_key', edit)).next).toContain('i18n_sync with draft: false');
    await mcp.call('i18n_sync', { draft: false });
    expect(repo.git('diff', '--numstat', 'main', PROPOSAL)).toMatch(/^1\t1\t\S+de-DE\.json$/);
    expect(model.requests).toEqual([]);
  });
});
