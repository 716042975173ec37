import { keyMatcher } from '../catalog/glob.ts';
import { termsIn } from '../catalog/messages/glossary.ts';
import { guideOf } from '../catalog/messages/source.ts';
import { keysOf, textsOf } from '../catalog/messages/units.ts';
import type { Profile } from '../store/records.ts';
import type { ProjectStore, Range } from '../store/store.ts';
import { slice } from '../store/store.ts';
import { checkContextOf, envStateOf } from '../sync/setting.ts';
import type { Sources } from '../sync/sources.ts';
import { gapFinder } from '../translate/gaps.ts';
import { pendingEntries } from './draft-view.ts';

async function gapsOf(project: ProjectStore, profile: Profile, sources: Sources, ignore: readonly string[]) {
  const keys = new Map((await project.keys(profile.id)).map((key) => [key.key, key]));
  const drafts = new Map((await pendingEntries(project, profile)).map(({ key, draftId }) => [key, draftId]));
  const [find, isIgnored] = [gapFinder({ ignore: [] }), keyMatcher(ignore)];
  return sources.units.flatMap(({ unit, file }) => {
    const staleFrom = keysOf(unit).flatMap((name) => keys.get(name)?.staleFrom ?? [])[0];
    const gap = find(unit, profile.locale, (name) => keys.get(name)?.value ?? undefined, staleFrom);
    return (gap?.forms ?? []).map(({ key, source, plural }) => {
      const view = {
        key,
        state: gap?.staleFrom === undefined ? ('missing' as const) : ('stale' as const),
        source,
        description: unit.entries[0]?.description,
        plural: plural && { category: plural.category, examples: [...plural.examples] },
        current: gap?.current.get(key),
        earlierSource: gap?.staleFrom && textsOf(gap.staleFrom).at(-1),
        draft: drafts.get(key),
        ignored: unit.entries.some((entry) => isIgnored(entry.key)) || undefined,
      };
      return { view, chunk: file.chunk, unit };
    });
  });
}

/** A page of what a profile has yet to translate, with the rules that translations of that page must follow. */
export async function findGaps(
  project: ProjectStore,
  profile: Profile,
  filter: { state?: 'missing' | 'stale'; chunk?: string; undrafted?: boolean },
  range: Range,
) {
  const { sources, rules } = await checkContextOf(project, profile.environment);
  const config = (await envStateOf(project, profile))?.config;
  const gaps = await gapsOf(project, profile, sources, config?.ignore ?? []);
  const wanted = gaps.filter(
    ({ view, chunk }) =>
      (filter.state ?? view.state) === view.state &&
      (filter.chunk ?? chunk) === chunk &&
      !(filter.undrafted && (view.draft || view.ignored)),
  );
  const page = slice(wanted, range);
  const stale = gaps.filter(({ view }) => view.state === 'stale').length;
  const texts = page.items.map(({ view }) => view.source);
  return {
    page,
    counts: { missing: gaps.length - stale, stale, drafted: gaps.filter(({ view }) => view.draft).length },
    instructions: config?.translate.instructions,
    syntax: [...new Set(page.items.map(({ unit }) => guideOf(unit, profile.locale)))],
    glossary: termsIn(texts.join('\n'), profile.locale, rules.glossary),
  };
}
