import { UserError } from '../catalog/errors.ts';
import { keyMatcher } from '../catalog/glob.ts';
import { termsIn } from '../catalog/messages/glossary.ts';
import { guideOf } from '../catalog/messages/source.ts';
import { keysOf, textsOf } from '../catalog/messages/units.ts';
import type { Profile } from '../store/records.ts';
import type { ProjectStore, Range } from '../store/store.ts';
import { slice } from '../store/store.ts';
import { briefsFor } from '../sync/draft/briefs.ts';
import { plainConfig } from '../sync/pushed-rules.ts';
import { checkContextOf, envStateOf } from '../sync/setting.ts';
import type { Sources } from '../sync/sources.ts';
import { gapFinder } from '../translate/gaps.ts';
import { pendingEntries } from './draft-view.ts';
import { referencesIn } from './translator-aids.ts';

/** For each gap, so that a page stays short. */
const MOST_REFERENCES = 3;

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

/** The gaps that come after a key in the source's order, whether or not that key is still a gap. */
function following<Gap extends { view: { key: string } }>(gaps: Gap[], sources: Sources, after: string | undefined) {
  if (after === undefined) return gaps;
  const listed = gaps.findIndex(({ view }) => view.key === after);
  if (listed >= 0) return gaps.slice(listed + 1);
  const from = sources.units.findIndex(({ unit }) => unit === sources.find(after)?.unit);
  if (from < 0)
    throw new UserError('invalid_input', `after: the source has no key "${after}". Start again without it.`);
  const rest = new Set(sources.units.slice(from).map(({ unit }) => unit.id));
  return gaps.filter(({ view }) => rest.has(sources.find(view.key)?.unit.id ?? ''));
}

/** A page of what a profile has yet to translate, with the rules that translations of that page must follow. */
export async function findGaps(
  project: ProjectStore,
  profile: Profile,
  filter: { state?: 'missing' | 'stale'; chunk?: string; undrafted?: boolean; after?: string },
  range: Range,
) {
  const { sources, rules } = await checkContextOf(project, profile.environment);
  const config = (await envStateOf(project, profile))?.config ?? (await plainConfig(project, profile.environment));
  const gaps = await gapsOf(project, profile, sources, config.ignore);
  const wanted = following(gaps, sources, filter.after).filter(
    ({ view, chunk }) =>
      (filter.state ?? view.state) === view.state &&
      (filter.chunk ?? chunk) === chunk &&
      !(filter.undrafted && (view.draft || view.ignored)),
  );
  const page = slice(wanted, range);
  const stale = gaps.filter(({ view }) => view.state === 'stale').length;
  const texts = page.items.map(({ view }) => view.source);
  const { instructions, briefs } = await briefsFor(
    project,
    profile,
    page.items.map(({ view }) => view.key),
  );
  const items = page.items.map(({ view }) => {
    const brief = briefs.get(view.key);
    const { plural, parent } = brief?.strings.find(({ key }) => key === view.key) ?? {};
    const references = referencesIn(brief).slice(0, MOST_REFERENCES);
    return { ...view, type: plural?.type, parent, references: references.length > 0 ? references : undefined };
  });
  return {
    page: { ...page, items },
    last: page.items.at(-1)?.view.key,
    counts: { missing: gaps.length - stale, stale, drafted: gaps.filter(({ view }) => view.draft).length },
    instructions,
    syntax: [...new Set(page.items.map(({ unit }) => guideOf(unit, profile.locale)))],
    glossary: termsIn(texts.join('\n'), profile.locale, rules.glossary),
  };
}
