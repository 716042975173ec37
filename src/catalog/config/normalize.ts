import { holdsAllLocales } from '../formats/table.ts';
import { canonicalLocale } from '../locale.ts';
import type { Fault } from './explain.ts';
import { KEYS, withoutDotSlash } from './fields.ts';
import type { WrittenConfig } from './schema.ts';
import type { Config, GlossaryTerm } from './types.ts';

const canonical = (locale: string) => canonicalLocale(locale) ?? locale;

const byCanonicalLocale = <Value>(values: Record<string, Value>) =>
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

function* overlayFaults({ overlays = {}, source }: WrittenConfig): Generator<Fault> {
  const parents = new Map(Object.entries(overlays).map(([locale, parent]) => [canonical(locale), canonical(parent)]));
  for (const locale of Object.keys(overlays)) {
    const path = ['overlays', locale];
    const seen = new Set<string>();
    for (let at = parents.get(canonical(locale)); at && !seen.has(at); at = parents.get(at)) seen.add(at);
    if (canonical(locale) === canonical(source)) {
      yield {
        path,
        message: `overlays: ${locale} is the source, which has no parent. Write the overlay first, as in en-GB: en.`,
      };
    } else if (seen.has(canonical(locale))) {
      yield { path, message: `overlays: ${locale} would be its own parent. Name a locale that holds every string.` };
    }
  }
}

/** Faults that only show between settings. */
export function* contradictions(written: WrittenConfig): Generator<Fault> {
  for (const { first, item, index } of repeats(written.locales ?? [], canonical)) {
    yield { path: ['locales', index], message: `locales: ${first} and ${item} are one locale. Keep one of them.` };
  }
  const byLocale = {
    aliases: written.aliases,
    overlays: written.overlays,
    'proposal.reviewers': written.proposal?.reviewers,
    'translate.locales': written.translate.locales,
  };
  for (const [setting, values] of Object.entries(byLocale)) {
    for (const { first, item } of repeats(Object.keys(values ?? {}), canonical)) {
      const message = `${setting}: ${first} and ${item} are one locale. Keep one of them.`;
      yield { path: [...setting.split('.'), item], message };
    }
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
    const setting = (['chunk', 'prefix', 'source'] as const).find((name) => set[name]?.includes('{chunk}'));
    if (setting && !set.path.includes('{chunk}')) {
      const message = `files.${setting} uses {chunk}, which ${set.path} lacks. Write the name out.`;
      yield { path: ['files', index, setting], message };
    }
    if (set.source && holdsAllLocales(set.path)) {
      yield { path: ['files', index, 'source'], message: `${set.path} holds its own source. Remove files.source.` };
    } else if (set.source && set.source !== KEYS && set.path.includes('{chunk}') && !set.source.includes('{chunk}')) {
      const message = `files.source lacks {chunk}, which ${set.path} has. Put it where the source files' names differ.`;
      yield { path: ['files', index, 'source'], message };
    }
  }
  yield* overlayFaults(written);
  yield* glossaryFaults(written.translate.glossary);
}

export function normalize({ locales, overlays, proposal, ...written }: WrittenConfig): Config {
  const source = canonical(written.source);
  const glossary = written.translate.glossary.map(
    ({ term, policy, ...translations }): GlossaryTerm =>
      policy === 'keep' ? { term, policy } : { term, policy, translations: byCanonicalLocale(translations) },
  );
  const targets = (listed: string[]) => listed.map(canonical).filter((locale) => locale !== source);
  const parents = Object.entries(overlays ?? {}).map(([locale, parent]) => [canonical(locale), canonical(parent)]);
  const drafting = written.translate.locales;
  return {
    ...written,
    source,
    ...(locales && { locales: targets(locales) }),
    ...(written.flags && { flags: withoutDotSlash(written.flags) }),
    ...(overlays && { overlays: Object.fromEntries(parents) }),
    ...(proposal && {
      proposal: { ...proposal, ...(proposal.reviewers && { reviewers: byCanonicalLocale(proposal.reviewers) }) },
    }),
    files: written.files.map((set) => ({
      ...set,
      path: withoutDotSlash(set.path),
      ...(set.source && { source: withoutDotSlash(set.source) }),
      ...(set.locales && { locales: targets(set.locales) }),
      exclude: set.exclude.map(withoutDotSlash),
    })),
    aliases: byCanonicalLocale(written.aliases),
    translate: { ...written.translate, glossary, ...(drafting && { locales: byCanonicalLocale(drafting) }) },
  };
}
