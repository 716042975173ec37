import { expect, test } from 'vitest';
import { openWorkspace } from '../../src/git/worktree/workspace.ts';
import { cli } from '../support/cli.js';
import { corpusPath, describeCorpus } from '../support/corpus.js';
import { startModel } from '../support/model.js';
import { createRepo } from '../support/repo.js';

async function initialised(name) {
  const repo = createRepo({}, { from: corpusPath(name) });
  const run = (args, env) => cli([...args, '--json'], { cwd: repo.dir, env });
  expect((await run(['init'])).code).toBe(0);
  repo.commit();
  return { repo, run };
}

const eachText =
  (change) =>
  ({ translations }) => ({ translations: translations.map(({ id, text }) => ({ id, text: change(text) })) });

const SPOILERS = [
  eachText((text) => text.replace(/\{\{(\w+)/, '{{$1x')),
  eachText((text) => text.replace(/\{\{(?!count)\w+\}\}/, '')),
  eachText((text) => `${text} {{spoiled}}`),
  eachText((text) => text.replace('}}', '}')),
  eachText((text) => text.replace(/<\/\w+>/, '')),
  eachText(() => ''),
  ({ translations }) => ({ translations: translations.filter((_, at) => at % 3).reverse() }),
  ({ translations }) => ({ translations: translations.map(({ text }) => ({ id: '1', text })) }),
  ({ translations }) => ({ text: JSON.stringify({ translations }).slice(0, 40), stop_reason: 'max_tokens' }),
  () => ({ text: '', stop_reason: 'refusal' }),
  () => ({ text: 'Certainly! Here are the translations.' }),
];

/** The same request is spoiled in the same way whenever it comes, so the order of parallel ones does not matter. */
const hashOf = (text) => [...text].reduce((hash, character) => (hash * 31 + character.codePointAt(0)) % 1_000_003, 7);

const flat = (tree, prefix) =>
  Object.entries(tree).flatMap(([key, value]) =>
    typeof value === 'object' ? flat(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );

describeCorpus('translate on real projects', () => {
  test.each([
    ['de', 'status.quote_noun', 'Zitieren'],
    ['fr', 'video.mute', 'Masquer'],
  ])("Mastodon's %s %s goes to the model, which is shown %s", async (locale, key, match) => {
    const { repo, run } = await initialised('mastodon');
    const path = `app/javascript/mastodon/locales/${locale}.json`;
    repo.commit({ [path]: { ...JSON.parse(repo.read(path)), [key]: undefined } });
    const model = await startModel();
    await run(['translate', '--locale', locale, '--key', key], model.env);
    const [{ prompt }] = model.requests;
    expect(prompt.strings).toMatchObject([{ key }]);
    expect(prompt.references.map(({ translation }) => translation)).toContain(match);
  });

  test('a new locale for Excalidraw gets one word for "library" from a model that keeps only to what it is shown', async () => {
    const { repo, run } = await initialised('excalidraw');
    const reply = (request) => {
      const word = /WORD\d+/.exec(JSON.stringify(request.prompt))?.[0] ?? `WORD${request.number}`;
      return eachText((text) => text.replace(/(?<![<{/])\blibrar(?:y|ies)\b/gi, word))(request);
    };
    const model = await startModel({ reply });
    await run(['translate', '--locale', 'cy'], model.env);
    const words = repo.read('packages/excalidraw/locales/cy.json').match(/WORD\d+/g);
    expect(model.requests.length).toBeGreaterThan(4);
    expect(words.length).toBeGreaterThan(20);
    expect(new Set(words).size).toBe(1);
  });

  test("with a third of the replies spoiled, Frigate's Polish and Arabic gain only valid messages", async () => {
    const { repo, run } = await initialised('frigate');
    const { layout } = await openWorkspace(repo.dir, {});
    let spoiled = 0;
    let isSpoiling = true;
    const model = await startModel({
      reply(request) {
        const hash = hashOf(JSON.stringify(request.strings));
        if (!isSpoiling || hash % 3) return undefined;
        spoiled++;
        return SPOILERS[hash % SPOILERS.length](request);
      },
    });
    const locales = ['--locale', 'pl', '--locale', 'ar'];
    const translate = async () => (await run(['translate', ...locales, '--limit', '10000'], model.env)).json();
    const findings = async () =>
      (await run(['check', ...locales])).json().findings.map(({ file, key, code }) => `${file} ${key} ${code}`);
    const before = new Set(await findings());

    const first = await translate();
    console.info(
      `${first.strings} strings, ${model.requests.length} requests, ${spoiled} spoiled, ${first.failures.length} failed`,
    );
    expect(first.stopped).toBeUndefined();
    expect(first.strings).toBeGreaterThan(5000);
    expect(spoiled / model.requests.length).toBeGreaterThan(0.25);
    expect((await findings()).filter((finding) => !before.has(finding))).toEqual([]);

    const asked = model.requests.length;
    isSpoiling = false;
    const second = await translate();
    const unitOf = ({ locale, key }) => `${locale} ${key.replace(/_(?:zero|one|two|few|many)$/, '_other')}`;
    const failed = new Set(first.failures.map(unitOf));
    const again = model.requests
      .slice(asked)
      .flatMap(({ prompt, strings }) => strings.map(({ key }) => unitOf({ ...prompt, key })));
    expect(again.length).toBeGreaterThan(0);
    expect(again.filter((unit) => !failed.has(unit))).toEqual([]);
    // Frigate has a few old strings where its source now has a map.
    expect(second.failures.filter(({ message }) => !message.includes('cannot be written'))).toEqual([]);

    for (const locale of ['pl', 'ar']) {
      const read = (pathOf) =>
        layout.families.flatMap((family) => flat(JSON.parse(repo.read(pathOf(family))), family.prefix));
      const source = new Map(read((family) => family.source));
      const drafted = read(({ targets }) => targets[locale]).filter(([, value]) =>
        String(value).includes(`[${locale}] `),
      );
      const singles = drafted.filter(([key]) => source.has(key) && !/_(?:zero|one|other)$/.test(key));
      expect(singles.filter(([key, value]) => value.replace(/\[\w+\] /, '').trim() !== source.get(key).trim())).toEqual(
        [],
      );

      const target = new Map(read(({ targets }) => targets[locale]));
      const groups = drafted.filter(([key]) => key.endsWith('_other') && source.has(key.replace(/other$/, 'one')));
      const { pluralCategories } = new Intl.PluralRules(locale).resolvedOptions();
      const forms = groups.flatMap(([key]) => pluralCategories.map((form) => key.replace(/other$/, form)));
      expect(forms.length).toBeGreaterThan(0);
      expect(forms.filter((key) => !target.get(key))).toEqual([]);
    }
  });

  const TEXT = 'A string for the test';
  const ADDERS = {
    json: (text) => text.replace(/\{(\r?\n)([ \t]*)/, `{$1$2"zz_probe": "${TEXT}",$1$2`),
    chrome: (text) => text.replace(/\{(\r?\n)([ \t]*)/, `{$1$2"zz_probe": { "message": "${TEXT}" },$1$2`),
    rails: (text) => `${text.trimEnd()}\n  zz_probe: ${TEXT}\n`,
    symfony: (text) => `${text.trimEnd()}\nzz_probe: ${TEXT}\n`,
    hugo: (text) => `${text.trimEnd()}\n\n- id: zz_probe\n  translation: ${TEXT}\n`,
  };

  test.each([
    ['mastodon', 'json', 'locales/en.json'],
    ['mastodon', 'rails', 'locales/en.yml'],
    ['excalidraw', 'json', 'en.json'],
    ['frigate', 'json', 'en/common.json'],
    ['rails-i18n', 'rails', 'en.yml'],
    ['rails-i18n-3x', 'rails', 'en.yml'],
    ['wallabag', 'symfony', 'messages.en.yml'],
    ['hugo-papermod', 'hugo', 'en.yaml'],
    ['authenticator', 'chrome', 'en/messages.json'],
  ])('in %s, one new %s key adds one entry to each target and changes no other line', async (name, kind, file) => {
    const { repo, run } = await initialised(name);
    const { layout } = await openWorkspace(repo.dir, {});
    const { source, targets } = layout.families.find((family) => family.source.endsWith(file));
    repo.commit({ [source]: ADDERS[kind](repo.read(source)) });
    const result = await run(['translate', '--provider', 'pseudo', '--key', '*zz_probe']);
    expect(result.code).toBe(0);
    expect(result.json().files).toEqual(Object.values(targets).sort());

    repo.git('add', '-A');
    for (const diff of repo
      .git('diff', '--cached', '-U0')
      .split(/^diff --git /m)
      .slice(1)) {
      const lines = (sign) =>
        diff
          .split('\n')
          .filter((line) => line[0] === sign && line[1] + line[2] !== sign + sign)
          .map((line) => line.slice(1));
      // A last line may gain a comma or a line end, and an empty map must open up.
      const bare = (line) => line.replace(/,?\r?$/, '');
      const [removed, added] = [lines('-').map(bare), lines('+').map(bare)];
      const lost = removed.filter((line) => !added.includes(line) && !line.endsWith('{}'));
      const entry = added.filter(
        (line) => !removed.includes(line) && /[^\s{}-]/.test(line) && !/^["']?[\w-]+["']?:\s*$/.test(line),
      );
      expect(lost, diff).toEqual([]);
      expect(entry.join('\n'), diff).toMatch(/^[^\n]*zz_probe[^\n]*(?:\n[^\n]*)?⟦[^\n]*⟧[^\n]*$/);
    }
  });
});
