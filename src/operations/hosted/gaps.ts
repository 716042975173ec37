import { z } from 'zod';
import { keyMatcher } from '../../catalog/glob.ts';
import { termsIn } from '../../catalog/messages/glossary.ts';
import { keysOf, textsOf } from '../../catalog/messages/units.ts';
import { syntaxGuide } from '../../catalog/syntaxes/index.ts';
import type { Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { checkContextOf, envStateOf } from '../../sync/setting.ts';
import type { Sources } from '../../sync/sources.ts';
import { gapFinder } from '../../translate/gaps.ts';
import { pendingEntries } from './draft-view.ts';
import { operation } from './operation.ts';
import { findProfile, list, listOf, paging, profileRef, sliceOf } from './shared.ts';

const state = z.enum(['missing', 'stale']);

const gapView = z.object({
  key: z.string(),
  state,
  source: z.string().describe('The text to translate'),
  description: z.string().optional(),
  plural: z.object({ category: z.string(), examples: z.array(z.number()) }).optional(),
  current: z.string().optional().describe('The stale translation'),
  earlierSource: z.string().optional().describe('The text that it was made for'),
  draft: z.string().optional().describe('The draft that has a value for it already'),
  ignored: z.literal(true).optional().describe('localeops.yml says that no machine is to translate it'),
});

async function gapsOf(project: ProjectStore, profile: Profile, sources: Sources, ignore: readonly string[]) {
  const keys = new Map((await project.keys(profile.id)).map((key) => [key.key, key]));
  const drafts = new Map((await pendingEntries(project, profile)).map(({ key, draftId }) => [key, draftId]));
  const [find, isIgnored] = [gapFinder({ ignore: [] }), keyMatcher(ignore)];
  return sources.units.flatMap(({ unit, file }) => {
    const staleFrom = keysOf(unit).flatMap((name) => keys.get(name)?.staleFrom ?? [])[0];
    const gap = find(unit, profile.locale, (name) => keys.get(name)?.value ?? undefined, staleFrom);
    return (gap?.forms ?? []).map(({ key, source, plural }) => {
      const view: z.output<typeof gapView> = {
        key,
        state: gap?.staleFrom === undefined ? 'missing' : 'stale',
        source,
        description: unit.entries[0]?.description,
        plural: plural && { category: plural.category, examples: [...plural.examples] },
        current: gap?.current.get(key),
        earlierSource: gap?.staleFrom && textsOf(gap.staleFrom).at(-1),
        draft: drafts.get(key),
        ignored: unit.entries.some((entry) => isIgnored(entry.key)) || undefined,
      };
      return { view, chunk: file.chunk, syntax: unit.syntax };
    });
  });
}

export const listGaps = operation({
  name: 'list-gaps',
  summary:
    'List what a profile has yet to translate, with the source texts and the rules that translations must follow.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/gaps' },
  input: z.strictObject({
    profile: profileRef,
    state: state.optional().describe('Only the missing keys, or only the stale ones'),
    chunk: z.string().optional(),
    undrafted: z.boolean().optional().describe('Leave out what a draft has a value for, and what is ignored'),
    ...paging,
  }),
  output: listOf(gapView).extend({
    counts: z
      .object({ missing: z.int(), stale: z.int(), drafted: z.int() })
      .describe('For the whole profile. Each plural form counts'),
    instructions: z.string().optional().describe("The project's own, for translators"),
    syntax: z.array(z.string()).describe("How this page's messages are written"),
    glossary: z.array(z.object({ term: z.string(), translation: z.string() })).describe('The terms on this page'),
  }),
  async run({ project }, input) {
    const profile = await findProfile(project, input.profile);
    const { sources, rules } = await checkContextOf(project, profile.environment);
    const config = (await envStateOf(project, profile))?.config;
    const gaps = await gapsOf(project, profile, sources, config?.ignore ?? []);
    const wanted = gaps.filter(
      ({ view, chunk }) =>
        (input.state ?? view.state) === view.state &&
        (input.chunk ?? chunk) === chunk &&
        !(input.undrafted && (view.draft || view.ignored)),
    );
    const page = sliceOf(wanted, input);
    const stale = gaps.filter(({ view }) => view.state === 'stale').length;
    const texts = page.items.map(({ view }) => view.source);
    return {
      ...list(page, input, ({ view }) => view),
      counts: { missing: gaps.length - stale, stale, drafted: gaps.filter(({ view }) => view.draft).length },
      instructions: config?.translate.instructions,
      syntax: [...new Set(page.items.map(({ syntax }) => syntax))].map((each) => syntaxGuide(each, profile.locale)),
      glossary: termsIn(texts.join('\n'), profile.locale, rules.glossary),
    };
  },
});
