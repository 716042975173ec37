import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { GrowthBookClient } from '@growthbook/growthbook';
import { growthbookTrackingPlugin } from '@growthbook/growthbook/plugins';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { createFlags } from '../../sdk/src/flags/index.ts';
import { fetchLabels } from '../../sdk/src/index.ts';
import { launchBrowser, requireFull } from '../support/browser.js';
import { createRepo, tempDir } from '../support/repo.js';
import { PATIENTLY, startServer } from '../support/server.js';

const FILES = {
  'localeops.yml': 'source: en\nflags: flags.yml\nfiles:\n  - { path: "{locale}.json", syntax: i18next }\n',
  'en.json': { add: 'Add {{name}} to the cart', short: 'Add {{name}}' },
  'fr.json': { add: 'Ajouter {{name}} au panier', short: 'Ajouter {{name}}' },
  'de.json': { add: '{{name}} in den Warenkorb' },
  'flags.yml': `
gates:
  staff: { rules: [{ when: { team: secret-team }, private: true }] }
configs:
  max_items: { value: 20 }
events: { purchase: {} }
metrics: { buyers: { event: purchase } }
experiments:
  wording:
    status: running
    goal: buyers
    groups: [{ name: control, weight: 5000 }, { name: short, weight: 5000, strings: { add: short } }]
  color:
    status: running
    goal: buyers
    groups: [{ name: control, weight: 5000, params: { color: gray } }, { name: test, weight: 5000, params: { color: green } }]
`,
};

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

async function startShop() {
  const dev = await startServer(['dev', createRepo(FILES).dir]);
  const options = { url: dev.url, i18nKey: dev.publicKey, timeout: 60_000 };
  const groupsOf = async (name) => (await dev.get(`/v1/experiments/${name}/results?refresh=true`)).groups;
  return { dev, options, groupsOf, labelsIn: (locale) => fetchLabels({ ...options, profile: `${locale}:prod` }) };
}

test("our SDK and GrowthBook's agree, log what is shown, and ours outlives the service", async () => {
  const { dev, options, groupsOf, labelsIn } = await startShop();
  const errors = [];
  const client = createFlags({ ...options, maxAge: 0, onError: (error) => errors.push(error.message) });
  const plugins = [growthbookTrackingPlugin({ ingestorHost: `${dev.url}/cdn` })];
  const theirs = new GrowthBookClient({ apiHost: `${dev.url}/cdn`, clientKey: dev.publicKey, plugins });
  await theirs.init({ streaming: false });
  const silent = new GrowthBookClient().initSync({ payload: theirs.getPayload() });
  const [french, german] = [await labelsIn('fr'), await labelsIn('de')];
  const withoutVariant = { locale: 'fr', bundles: [{ ...french.bundles[0], strings: { add: 'Ajouter' } }] };
  const shown = { control: 0, short: 0 };
  for (let index = 0; index < 40; index++) {
    const [flags, other] = [await client.forUser({ id: `u${index}` }), await client.forUser({ id: `other${index}` })];
    const text = flags.reword(french).t('add', { name: 'X' });
    shown[{ 'Ajouter X au panier': 'control', 'Ajouter X': 'short' }[text]]++;
    flags.track('purchase');
    // None of these shows a variant, so none is an exposure.
    expect(other.reword(german).t('add', { name: 'X' })).toBe('X in den Warenkorb');
    expect([other.reword(french).has('add'), other.reword(withoutVariant).t('add')]).toEqual([true, 'Ajouter']);

    const user = silent.createScopedInstance({ attributes: { id: `u${index}` } });
    expect(flags.experiment('color').params).toEqual(user.getFeatureValue('color', {}));
    theirs.createScopedInstance({ attributes: { id: `theirs${index}` } }).evalFeature('color');
    theirs.logEvent('purchase', {}, { attributes: { id: `theirs${index}` } });
  }
  await client.flush();
  expect(Math.min(shown.control, shown.short)).toBeGreaterThan(5);
  expect(await groupsOf('wording')).toEqual(
    Object.entries(shown).map(([name, users]) => ({ name, users, conversions: users })),
  );
  const sum = async (field) => (await groupsOf('color')).reduce((total, group) => total + group[field], 0);
  // Our users bought before they saw the colour.
  await expect.poll(async () => [await sum('users'), await sum('conversions')], PATIENTLY).toEqual([80, 40]);

  await dev.post('/v1/experiments/color/stop', { winner: 'test' });
  expect(errors).toEqual([]);
  const winner = { group: 'test', params: { color: 'green' }, inExperiment: false };
  expect((await client.forUser({ id: 'u1' })).experiment('color')).toEqual(winner);
  theirs.destroy();
  await dev.stop();
  expect((await client.forUser({ id: 'u1' })).config('max_items', 5)).toBe(20);
  expect(errors).toEqual([expect.stringContaining('cannot load the flags')]);
  const cold = await createFlags({ ...options, onError() {} }).forUser({ id: 'u1' });
  expect([cold.gate('staff'), cold.config('max_items', 5), cold.experiment('color', { color: 'red' })]).toEqual([
    false,
    5,
    { group: null, params: { color: 'red' }, inExperiment: false },
  ]);
});

const APP = `
  import { I18nProvider, T, useT } from './src/react/index.ts';
  import { FlagsProvider, track, useConfig, useExperiment, useGate } from './src/flags/react.tsx';
  function Cart() {
    const [t, { group, params }] = [useT(), useExperiment('color')];
    const facts = [t('add', { name: 'X' }), useGate('staff'), useConfig('max_items', 5), group, params.color];
    return <button onClick={() => track('purchase')}>{facts.join('|')}|<T id="add" variables={{ name: 'Y' }} /></button>;
  }
  const App = ({ flags, labels }) => (
    <FlagsProvider flags={flags} refresh={0.2}><I18nProvider labels={labels}><Cart /></I18nProvider></FlagsProvider>
  );`;

function bundled(code, options) {
  const stdin = { contents: APP + code, resolveDir: join(root, 'sdk'), loader: 'jsx' };
  return buildSync({ stdin, bundle: true, jsx: 'automatic', write: false, ...options }).outputFiles[0].text;
}

test('React gives one answer on the server and in the browser, tracks, and hears of a kill', async () => {
  const { dev, options, groupsOf, labelsIn } = await startShop();
  const client = createFlags({ ...options, token: dev.token });
  const users = await Promise.all([...'abcdefghij'].map((id) => client.forUser({ id, team: 'secret-team' })));
  const { data } = users.find(
    ({ data }) =>
      new GrowthBookClient()
        .initSync({ payload: data.payload })
        .getFeatureValue('wording', {}, { attributes: { ...data.attributes, locale: 'fr' } }).$strings.add === 'short',
  );
  expect(JSON.stringify([data.payload, data.decided])).not.toContain('secret-team');
  const props = JSON.stringify({ flags: data, labels: await labelsIn('fr') });

  const file = join(tempDir(), 'server.cjs');
  const render =
    "import { renderToString } from 'react-dom/server'; export const render = (props) => renderToString(<App {...props} />);";
  writeFileSync(file, bundled(render, { platform: 'node' }));
  const html = createRequire(file)(file).render(JSON.parse(props));
  const script = bundled(
    `import { hydrateRoot } from 'react-dom/client'; hydrateRoot(document.getElementById('root'), <App {...${props}} />);`,
  );
  const site = createServer((request, response) => {
    response.setHeader('content-type', `text/${request.url === '/app.js' ? 'javascript' : 'html'}; charset=utf-8`);
    response.end(request.url === '/app.js' ? script : `<div id="root">${html}</div><script src="/app.js"></script>`);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => site.close().closeAllConnections());
  await once(site, 'listening');

  const [page, errors] = [await browser.newPage(), []];
  onTestFinished(() => page.close());
  page.on('pageerror', (error) => errors.push(error.message));
  await Promise.all([page.waitForRequest(/api\/features/), page.goto(`http://127.0.0.1:${site.address().port}`)]);
  const text = await page.textContent('button');
  expect(text).toMatch(/^Ajouter X\|true\|20\|(control\|gray|test\|green)\|Ajouter Y$/);
  expect(html.replace(/<[^>]*>/g, '')).toBe(text);
  await page.click('button');
  await expect.poll(async () => (await groupsOf('wording'))[1], PATIENTLY).toMatchObject({ users: 1, conversions: 1 });
  await dev.post('/v1/gates/staff/kill', {});
  await expect.poll(() => page.textContent('button'), PATIENTLY).toBe(text.replace('true', 'false'));
  expect(errors).toEqual([]);
});

test("the example's simulated visitors reach a verdict, which the dashboard draws and acts on", async () => {
  const { dir } = createRepo({}, { from: join(root, 'locales.example') });
  const dev = await startServer(['dev', dir]);
  const { stdout } = await promisify(execFile)(process.execPath, [
    join(dir, 'simulate-visitors.mjs'),
    dev.url,
    dev.token,
  ]);
  expect(stdout).toMatch(/600 simulated {2}wait:[\s\S]*simulated {2}ship: start beats control on riders/);

  const page = await browser.newPage();
  onTestFinished(() => page.close());
  page.on('dialog', (dialog) => dialog.accept());
  const press = (role, name) => page.getByRole(role, { name, exact: true }).click();
  const served = async (name) => (await dev.get(`/cdn/api/features/${dev.publicKey}`)).features[name];
  async function expectAccessible(name) {
    await page.evaluate(requireFull('axe-core').source);
    for (const [colorScheme, width] of [
      ['dark', 375],
      ['light', 1200],
    ]) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 800 });
      const found = await page.evaluate(async () => [
        ...(await axe.run({ resultTypes: ['violations'] })).violations.map(({ id }) => id),
        ...(document.documentElement.scrollWidth > innerWidth ? ['too wide'] : []),
      ]);
      expect(found, `${name} at ${width}`).toEqual([]);
    }
  }

  await page.goto(dev.started.dashboard);
  await press('link', 'Flags');
  await press('button', 'Kill');
  await page.getByText('Killed', { exact: true }).waitFor();
  expect(await served('e_bikes')).toEqual({ defaultValue: false });
  await expectAccessible('flags');
  await press('button', 'Lift the kill');
  await page.getByText('On', { exact: true }).waitFor();

  await press('link', 'unlock_wording');
  await page.getByRole('img', { name: /The lift of start went from/ }).waitFor();
  expect(await page.getByRole('row', { name: /French/ }).textContent()).toContain('Better');
  await expectAccessible('experiment');
  await press('button', 'Ship start');
  await page.getByText('Serving start').waitFor();
  expect((await served('unlock_wording')).rules[0].force.$strings).toEqual({ 'ride.unlock': 'ride.start' });
});
