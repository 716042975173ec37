import { readdirSync, readFileSync } from 'node:fs';
import { readLocaleFile } from '../../../src/catalog/formats/read.ts';
import { canonicalLocale } from '../../../src/catalog/locale.ts';
import { checkOrphan, checkSourceUnit, checkUnit, DEFAULT_RULES } from '../../../src/catalog/messages/check.ts';
import { detectSyntax } from '../../../src/catalog/messages/detect.ts';
import { indexSource } from '../../../src/catalog/messages/units.ts';

/** Each file set of the corpus: its folder, and a pattern that finds a file's locale and chunk. */
export const SETS = {
  'mastodon JSON': ['mastodon/app/javascript/mastodon/locales', /^(?<locale>[^/.]+)\.json$/],
  'mastodon YAML': ['mastodon/config/locales', /^(?:(?<chunk>\w+)\.)?(?<locale>[^.]+)\.yml$/],
  excalidraw: ['excalidraw/packages/excalidraw/locales', /^(?<locale>[^/.]+)\.json$/],
  frigate: ['frigate/web/public/locales', /^(?<locale>[^/]+)\/(?<chunk>.+)\.json$/],
  'rails-i18n': ['rails-i18n/rails/locale', /^(?<locale>[^.]+)\.yml$/],
  'rails-i18n-3x': ['rails-i18n-3x/rails/locale', /^(?<locale>[^.]+)\.yml$/],
  wallabag: ['wallabag/translations', /^(?<chunk>\w+)\.(?<locale>[^.]+)\.yml$/],
  'hugo-papermod': ['hugo-papermod/i18n', /^(?<locale>[^.]+)\.yaml$/],
  authenticator: ['authenticator/_locales', /^(?<locale>[^/]+)\/messages\.json$/],
};

/** A set's detected syntax, and for each chunk its source index and each target's values. */
export function loadSet(root, name) {
  const [folder, pattern] = SETS[name];
  const files = readdirSync(`${root}/${folder}`, { recursive: true }).flatMap((path) => {
    const { locale = '', chunk = '' } = pattern.exec(path)?.groups ?? {};
    return canonicalLocale(locale) ? { path: `${folder}/${path}`, locale: canonicalLocale(locale), chunk } : [];
  });
  const read = (file, options) => {
    const result = readLocaleFile({ ...file, prefix: '', bytes: readFileSync(`${root}/${file.path}`) }, options);
    if (!result.ok) throw new Error(`${file.path}: ${result.finding.message}`);
    return { ...file, ...result };
  };
  const sources = files.filter(({ locale }) => locale === 'en').map((file) => read(file, {}));
  const syntax = detectSyntax(sources);
  const chunks = sources.map(({ chunk, entries, shape }) => ({
    index: indexSource(entries, syntax),
    targets: files
      .filter((file) => file.chunk === chunk && file.locale !== 'en')
      .map((file) => ({
        locale: file.locale,
        values: new Map(read(file, { shape }).entries.map(({ key, value }) => [key, value])),
      })),
  }));
  return { syntax, chunks };
}

/** Every finding on a set's messages, with its locale and the texts concerned. */
export function checkSet({ syntax, chunks }) {
  const findings = [];
  for (const { index, targets } of chunks) {
    for (const unit of index.units) {
      for (const found of checkSourceUnit(unit, 'en', DEFAULT_RULES)) {
        findings.push({ ...found, locale: 'en', source: unit.text });
      }
    }
    for (const { locale, values } of targets) {
      const get = (key) => values.get(key);
      const add = (found, source) => findings.push({ ...found, locale, source, value: get(found.key) });
      for (const unit of index.units) {
        for (const found of checkUnit(unit, locale, get, DEFAULT_RULES)) add(found, unit.text);
      }
      for (const [key, value] of values) {
        if (!index.unitOf(key)) for (const found of checkOrphan(key, value, syntax, DEFAULT_RULES)) add(found);
      }
    }
  }
  return findings;
}
