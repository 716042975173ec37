import { describe, expect, test } from 'vitest';
import { afterTransient } from '../../src/translate/model/back-off.ts';
import { classify } from '../../src/translate/model/errors.ts';
import { MODEL_KEY, startModel } from '../support/model.js';
import { manyStrings, project } from './project.js';

const MANY = { en: manyStrings(300), fr: {} };
const ONE = { en: { a: 'Water {{plant}}' }, fr: {} };
const SOON = { 'retry-after-ms': '1' };

describe('faults of the service', () => {
  test.each([
    [401, 'auth', 'ANTHROPIC_API_KEY'],
    [403, 'auth', 'ANTHROPIC_API_KEY'],
    [400, 'rejected', 'credit'],
    [404, 'rejected', 'translate.model'],
  ])('HTTP %i stops the run at its first request, blames no string and hides the key', async (status, reason, fix) => {
    const { translate, model, repo } = await project(MANY, { reply: () => ({ status, message: `Bad: ${MODEL_KEY}` }) });
    const run = await translate(['--json']);
    expect(run.code).toBe(1);
    expect(run.json()).toMatchObject({ stopped: { reason }, failures: [], locales: { fr: { remaining: 300 } } });
    expect(run.stderr).toContain(fix);
    expect(run.stdout + run.stderr).not.toContain(MODEL_KEY);
    expect(model.requests).toHaveLength(1);
    expect(repo.git('status', '--porcelain')).toBe('');
  });

  test('a key that comes back as a translation is neither written nor printed', async () => {
    const reply = () => ({ translations: [{ id: '1', text: `{{plant}} ${MODEL_KEY}` }] });
    const { translate, strings } = await project(ONE, { reply });
    const run = await translate();
    expect(run.stdout + run.stderr).not.toContain(MODEL_KEY);
    expect(strings('fr')).toEqual({});
  });

  test.each([429, 500, 529])('HTTP %i is tried again', async (status) => {
    const { translate, model } = await project(ONE, {
      reply: ({ number }) => (number < 3 ? { status, headers: SOON } : undefined),
    });
    expect((await translate()).code).toBe(0);
    expect(model.requests).toHaveLength(3);
  });

  test('an outage in mid-run stops it and keeps what was finished; the next run pays only for the rest', async () => {
    let isDown = true;
    const reply = ({ number }) => (isDown && number > 1 ? { status: 529, headers: SOON } : undefined);
    const { translate, model, strings } = await project(MANY, { reply });
    expect((await translate(['--json'])).json()).toMatchObject({ stopped: { reason: 'unavailable' }, failures: [] });
    expect(model.requests.length).toBeLessThanOrEqual(17);
    const kept = model.requests[0].strings.length;
    expect(Object.keys(strings('fr'))).toHaveLength(kept);

    isDown = false;
    const before = model.requests.length;
    expect((await translate()).code).toBe(0);
    expect(model.requests.slice(before).flatMap((request) => request.strings)).toHaveLength(300 - kept);
    expect(Object.keys(strings('fr'))).toEqual(Object.keys(MANY.en));
  });

  test('a rate limit that asks for an hour is not waited for', async () => {
    const { translate, model } = await project(ONE, {
      reply: () => ({ status: 429, headers: { 'retry-after': '3600' } }),
    });
    expect((await translate()).stderr).toContain('a pause of 60 minutes');
    expect(model.requests).toHaveLength(1);
  });

  test('a request that times out is tried once more', async () => {
    const { translate } = await project(ONE, { reply: () => new Promise(() => {}) });
    const run = await translate([], { LOCALEOPS_MODEL_TIMEOUT: '0.2' });
    expect(run.code).toBe(1);
    expect(run.stderr).toContain('failed 2 times in a row (no reply in 0.2 s)');
  });

  test('an overload with no Retry-After is waited out for minutes, and a dead server for seconds', () => {
    const secondsWaited = (failure) => {
      let total = 0;
      for (let tries = 1; ; tries++) {
        const { waitMs } = afterTransient(failure, tries);
        if (waitMs === undefined) return total / 1000;
        total += waitMs;
      }
    };
    const settings = { key: '', url: new URL('http://127.0.0.1') };
    expect(secondsWaited(classify({ status: 529, headers: new Headers() }, settings))).toBeGreaterThan(180);
    expect(secondsWaited(classify(new Error('ECONNREFUSED'), settings))).toBeLessThan(5);
  });

  test('a 429 that says not to try again is not tried again', async () => {
    const { translate, model } = await project(ONE, {
      reply: () => ({ status: 429, headers: { 'x-should-retry': 'false' } }),
    });
    expect((await translate(['--json'])).json()).toMatchObject({ stopped: { reason: 'rejected' }, failures: [] });
    expect(model.requests).toHaveLength(1);
  });

  test('after a time-out, that batch and the later ones are smaller', async () => {
    const reply = ({ number }) => (number === 1 ? new Promise(() => {}) : undefined);
    const { translate, model, strings } = await project({ en: manyStrings(100), fr: {} }, { reply });
    await translate([], { LOCALEOPS_MODEL_TIMEOUT: '0.5' });
    const [first, ...later] = model.requests.map((request) => request.strings.length);
    expect(Math.max(...later)).toBeLessThanOrEqual(Math.ceil(first / 4));
    expect(Object.keys(strings('fr'))).toHaveLength(100);
  });

  test('a key for several workspaces works once one is named, and effort is passed on', async () => {
    const reply = ({ headers }) =>
      headers['anthropic-workspace-id'] === 'wrkspc_01'
        ? undefined
        : { status: 400, message: 'anthropic-workspace-id is required' };
    const { translate, model } = await project(ONE, { reply, config: 'translate: { effort: low }' });
    expect((await translate()).stderr).toContain('Set ANTHROPIC_WORKSPACE_ID');
    expect((await translate([], { ANTHROPIC_WORKSPACE_ID: 'wrkspc_01' })).code).toBe(0);
    expect(model.requests[1].body.output_config.effort).toBe('low');
  });

  test('the worst mix of faults costs one string a dozen requests', async () => {
    const reply = ({ number }) => (number % 4 ? { status: 529, headers: SOON } : { translations: [] });
    const { translate, model } = await project(ONE, { reply });
    expect((await translate(['--json'])).json().failures).toHaveLength(1);
    expect(model.requests).toHaveLength(12);
  });

  test('a redirect is not followed with the key', async () => {
    const elsewhere = await startModel();
    const { translate } = await project(ONE, {
      reply: () => ({ status: 307, headers: { location: `${elsewhere.url}/v1/messages` } }),
    });
    expect((await translate()).stderr).toContain('ANTHROPIC_BASE_URL');
    expect(elsewhere.requests).toEqual([]);
  });

  test.each([
    ['no key', ''],
    ['a key with a line break', 'sk-made\nup-secret'],
  ])('%s is named as the fault before any request', async (_, key) => {
    const { translate, model } = await project(ONE);
    const run = await translate(['--provider', 'anthropic'], { ANTHROPIC_API_KEY: key });
    expect(run.code).toBe(1);
    expect(run.stderr).toContain('ANTHROPIC_API_KEY');
    expect(run.stderr).not.toContain('secret');
    expect(model.requests).toEqual([]);
  });
});
