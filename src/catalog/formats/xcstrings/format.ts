import { FileFault } from '../fault.ts';
import type { Format } from '../format.ts';
import type { ParsedFile } from '../types.ts';
import { type Catalog, readCatalog } from './catalog.ts';
import { patchFor } from './edit.ts';
import { readLocaleOf } from './entries.ts';
import { patchStrings } from './patch.ts';
import { verifyCatalog } from './verify.ts';

type Parsed = ParsedFile & { catalog: Catalog; locale: string };

/** Xcode's string catalog. */
export const xcstrings: Format<Parsed> = {
  name: 'string catalog',
  extensions: ['.xcstrings'],
  syntax: 'printf',
  library: 'apple',

  locales(text, limits) {
    const { source, spellings } = readCatalog(text, limits);
    return { source, targets: [...spellings.keys()].filter((locale) => locale !== source).sort() };
  },

  parse(text, file, _shape, limits) {
    const catalog = readCatalog(text, limits);
    if (file.isSource && !catalog.spellings.has(file.locale)) {
      const fix = `Set source to ${catalog.source} in localeops.yml, or list this file under exclude.`;
      throw new FileFault(
        1,
        `The catalog's source language is ${catalog.source}, and it has no ${file.locale}. ${fix}`,
      );
    }
    return { ...readLocaleOf(catalog, file), shape: { layout: 'flat', rooted: false }, catalog, locale: file.locale };
  },

  blank(source, file) {
    const language = JSON.stringify(source?.catalog.source ?? file.locale);
    return `{\n  "sourceLanguage" : ${language},\n  "strings" : {\n\n  },\n  "version" : "1.0"\n}`;
  },

  splice({ catalog, entries }, job) {
    const patch = patchFor(catalog, new Map(entries.map((entry) => [entry.key, entry])), job);
    return [() => patchStrings(catalog.text, catalog.body, patch)];
  },

  verify: (edited, before) => verifyCatalog(edited.catalog, before.catalog, edited.locale),
};
