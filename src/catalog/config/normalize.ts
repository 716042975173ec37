import { canonicalLocale } from '../locale.ts';
import type { Fault } from './explain.ts';
import { type WrittenConfig, withoutDotSlash } from './schema.ts';
import type { Config, GlossaryTerm } from './types.ts';

const canonical = (locale: string) => canonicalLocale(locale) ?? locale;

const byCanonicalLocale = (values: Record<string, string>) =>
  Object.fromEntries(Object.entries(values).map(([locale, value]) => [canonical(locale), value]));

/** Each item that has the identity of an earlier one. */
function repeats<Item>(items: readonly Item[], identity: (item: Item) => string) {
  const seen = new Map<string, Item>();
  return items.flatMap((item, index) => {
    const first = seen.get(identity(item));
    if (first !== undefined) return [{ first, item, index }];
    seen.set(identity(item), item);
    return [];
  });
}

function* glossaryFaults(glossary: WrittenConfig['translate']['glossary']): Generator<Fault> {
  for (const [index, { term, policy, ...translations }] of glossary.entries()) {
    const path = ['translate', 'glossary', index];
    const names = Object.keys(translations);
    const stray = names.find((name) => !canonicalLocale(name));
    if (stray) {
      const message = `Unknown setting "${stray}". A glossary entry holds term, policy and locales, as in fr: Consultation.`;
      yield { path: [...path, stray], message };
    } else if (policy === 'keep' && names.length > 0) {
      yield { path, message: `"${term}" is kept, yet has translations. Remove them, or use policy: translate_as.` };
    } else if (policy === 'translate_as' && names.length === 0) {
      yield { path, message: `"${term}" has no translation. Add one for each locale, as in fr: Consultation.` };
    }
  }
}

/** Faults that only show between settings. */
export function* contradictions(written: WrittenConfig): Generator<Fault> {
  for (const { first, item, index } of repeats(written.locales ?? [], canonical)) {
    yield { path: ['locales', index], message: `locales: ${first} and ${item} are one locale. Keep one of them.` };
  }
  for (const { first, item } of repeats(Object.keys(written.aliases), canonical)) {
    yield { path: ['aliases', item], message: `aliases: ${first} and ${item} are one locale. Keep one of them.` };
  }
  for (const { first, item } of repeats(Object.entries(written.aliases), ([, spelling]) => spelling.toLowerCase())) {
    const message = `aliases: ${first[0]} and ${item[0]} would share the files spelled "${item[1]}". Give each its own spelling.`;
    yield { path: ['aliases', item[0]], message };
  }
  for (const { first, item } of repeats(Object.entries(written.environments ?? {}), ([, name]) => name)) {
    const message = `environments: ${first[0]} and ${item[0]} both feed ${item[1]}. An environment has one branch: rename one.`;
    yield { path: ['environments', item[0]], message };
  }
  for (const { item, index } of repeats(written.files, ({ path }) => withoutDotSlash(path))) {
    yield { path: ['files', index], message: `files: ${item.path} is listed twice. Keep one of them.` };
  }
  for (const [index, set] of written.files.entries()) {
    const setting = (['chunk', 'prefix'] as const).find((name) => set[name]?.includes('{chunk}'));
    if (setting && !set.path.includes('{chunk}')) {
      const message = `files.${setting} uses {chunk}, which ${set.path} lacks. Write the name out.`;
      yield { path: ['files', index, setting], message };
    }
  }
  yield* glossaryFaults(written.translate.glossary);
}

export function normalize({ locales, ...written }: WrittenConfig): Config {
  const source = canonical(written.source);
  const glossary = written.translate.glossary.map(
    ({ term, policy, ...translations }): GlossaryTerm =>
      policy === 'keep' ? { term, policy } : { term, policy, translations: byCanonicalLocale(translations) },
  );
  return {
    ...written,
    source,
    ...(locales && { locales: locales.map(canonical).filter((locale) => locale !== source) }),
    files: written.files.map((set) => ({
      ...set,
      path: withoutDotSlash(set.path),
      exclude: set.exclude.map(withoutDotSlash),
    })),
    aliases: byCanonicalLocale(written.aliases),
    translate: { ...written.translate, glossary },
  };
}
