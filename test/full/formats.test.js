import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { editLocaleFile } from '../../src/catalog/formats/edit.ts';
import { readLocaleFile } from '../../src/catalog/formats/read.ts';
import { canonicalLocale } from '../../src/catalog/locale.ts';
import { leaves, yamlData } from '../catalog/formats/support.js';
import { corpusPath, describeCorpus } from '../support/corpus.js';

const PROJECTS = {
  mastodon: /([^/.]+)\.(?:json|yml)$/,
  excalidraw: /(?<=\/)(?!percentages)([^/]+)\.json$/,
  frigate: /(?<=locales\/)([^/]+)(?=\/.*\.json$)/,
  'rails-i18n': /([^/]+)\.yml$/,
  'rails-i18n-3x': /([^/]+)\.yml$/,
  wallabag: /([^/.]+)\.yml$/,
  'hugo-papermod': /([^/]+)\.yaml$/,
  authenticator: /(?<=_locales\/)([^/]+)(?=\/messages\.json$)/,
};

/** Each file of a project, with its source. */
function filesOf(project) {
  const pattern = PROJECTS[project];
  const paths = readdirSync(corpusPath(project), { recursive: true }).filter((path) => pattern.test(path));
  const load = (path) => {
    const locale = canonicalLocale(pattern.exec(path)[1]);
    return { path, locale, prefix: '', bytes: readFileSync(corpusPath(project, path)) };
  };
  const files = new Map(paths.map((path) => [path, load(path)]));
  expect(files.size).toBeGreaterThan(5);
  return [...files.values()].map((file) => {
    const source = files.get(file.path.replace(pattern, (match, locale) => match.replace(locale, 'en'))) ?? file;
    const { shape, entries } = readLocaleFile(source);
    return { file, source, shape, sourceEntries: entries };
  });
}

function independentStrings({ path, bytes }, { layout, rooted }) {
  const text = bytes.toString();
  let data = path.endsWith('.json') ? JSON.parse(text) : yamlData(text, '1.2');
  if (rooted) [data] = data.values();
  if (layout === 'chrome') data = new Map(Object.entries(data).map(([name, { message }]) => [name, message]));
  if (layout === 'hugo') data = new Map(data.map((item) => [item.get('id'), item.get('translation')]));
  return new Map([...leaves(data)].filter(([, value]) => typeof value === 'string' && !/^:\w+$/.test(value)));
}

/** The one run of lines that differs, a comma aside. */
function difference(before, after) {
  const [a, b] = [before, after].map((bytes) =>
    Buffer.from(bytes)
      .toString()
      .split(/,?\r?\n/),
  );
  while (a.length > 0 && a.at(-1) === b.at(-1)) for (const side of [a, b]) side.pop();
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  return { removed: a.slice(same), added: b.slice(same) };
}

function edited(file, source, edits) {
  const { bytes, refused } = editLocaleFile(file, source, edits);
  expect(refused, file.path).toEqual([]);
  return { ...file, bytes };
}

const stringsOf = (file, shape) => new Map(readLocaleFile(file, { shape }).entries.map((e) => [e.key, e.value]));

describeCorpus('locale files of real projects', () => {
  const projects = Object.keys(PROJECTS);

  it.each(projects)('reads %s as an independent parser does', (project) => {
    for (const { file, shape } of filesOf(project)) {
      expect(stringsOf(file, shape), file.path).toEqual(independentStrings(file, shape));
    }
  });

  it.each(projects)('touches only the lines of a key that is changed, added or removed in %s', (project) => {
    for (const { file, source, shape } of filesOf(project)) {
      const { entries } = readLocaleFile(file, { shape });
      const grown = edited(file, source, [{ key: 'zz_new', value: 'Fresh: "one"' }]);
      const growth = difference(file.bytes, grown.bytes);
      expect(
        growth.added.filter((line) => line.includes('Fresh')),
        file.path,
      ).toHaveLength(1);
      if (entries.length === 0) continue;
      expect(growth.removed, file.path).toEqual([]);
      expect(growth.added.length, file.path).toBeLessThanOrEqual(shape.layout === 'tree' ? 1 : 3);
      expect(edited(grown, source, [{ key: 'zz_new', value: null }]).bytes.equals(file.bytes), file.path).toBe(true);

      const { key, line } = entries[Math.floor(entries.length / 3)];
      const nextLine = entries.find((entry) => entry.line > line)?.line ?? Number.POSITIVE_INFINITY;
      const change = difference(file.bytes, edited(file, source, [{ key, value: 'Changed' }]).bytes);
      expect(change.added.length, `${file.path} ${key}`).toBeLessThanOrEqual(2);
      expect(change.added.at(-1), `${file.path} ${key}`).toContain('Changed');
      expect(change.removed.length, `${file.path} ${key}`).toBeLessThanOrEqual(nextLine - line);

      // Entries share a line only through an alias, whose keys cannot go without spelling it out.
      const isAlone = (entry) => entries.every((other) => other === entry || other.line !== entry.line);
      const victim = entries.findLast(
        (entry) => entry.segments.every((name) => typeof name === 'string') && isAlone(entry),
      );
      if (entries.length === 1) continue;
      const loss = difference(file.bytes, edited(file, source, [{ key: victim.key, value: null }]).bytes);
      expect(loss.added, `${file.path} ${victim.key}`).toEqual([]);
      expect(loss.removed.length, `${file.path} ${victim.key}`).toBeGreaterThan(0);
    }
  });

  it.each(projects)('fills every gap of %s, and builds and empties whole files', (project) => {
    for (const { file, source, shape, sourceEntries } of filesOf(project).filter((_, at) => at % 7 === 0)) {
      const before = stringsOf(file, shape);
      const all = sourceEntries.map(({ key, value }) => ({ key, value: value && `«${value}` }));
      const { bytes, refused } = editLocaleFile(
        file,
        source,
        all.filter(({ key }) => !before.has(key)),
      );
      // Real translations have a string where the source has since grown a group, and the reverse.
      for (const { message } of refused) expect(message, file.path).toMatch(/is a (?:string|map)|non-string/);
      const filled = all.filter(({ key }) => !refused.some((refusal) => refusal.key === key));
      expect(independentStrings({ ...file, bytes }, shape), file.path).toEqual(
        new Map([...filled.map(({ key, value }) => [key, value]), ...before]),
      );

      const created = edited({ ...file, bytes: undefined }, source, all);
      if (all.length > 0) expect([...stringsOf(created, shape)]).toEqual(all.map(({ key, value }) => [key, value]));
      const removals = [...before.keys()].map((key) => ({ key, value: null }));
      expect(stringsOf(edited(file, source, removals), shape).size, file.path).toBe(0);
    }
  });
});
