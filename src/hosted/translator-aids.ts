import { UserError } from '../catalog/errors.ts';
import type { Profile } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { type Brief, briefsFor } from '../sync/draft/briefs.ts';
import type { FillRequest } from '../sync/draft/manual.ts';
import { checkContextOf, sourceProfileOf } from '../sync/setting.ts';
import { transact } from '../sync/work/unit-of-work.ts';
import { fillActiveDraft } from './draft-fill.ts';
import { removeDraft, startDraft } from './drafts.ts';
import { noSuchKey } from './keys.ts';

type Texts = string | Record<string, string> | undefined;

/** A plural group's forms are shown on one line. */
const joined = (texts: Texts) => (typeof texts === 'object' ? Object.values(texts).join(' | ') : (texts ?? ''));

/** The translations that the model would be shown for a string, the most useful first. */
export const referencesIn = (brief: Brief | undefined) =>
  [...(brief?.references ?? []), ...(brief?.terms ?? [])].map(({ source, translation }) => ({
    source: joined(source),
    translation: joined(translation),
  }));

/** What a translator works from for one string. It is what the model is given. */
export async function aidsFor(project: ProjectStore, profile: Profile, key: string) {
  const { instructions, briefs } = await briefsFor(project, profile, [key]);
  const brief = briefs.get(key);
  return { instructions, glossary: brief?.glossary ?? [], references: referencesIn(brief) };
}

/** Drafts one string, and keeps nothing but the cost: the person decides whether to save it. */
export async function suggest(
  setting: { project: ProjectStore; actor: string } & Pick<FillRequest, 'env' | 'signal'>,
  profile: Profile,
  key: string,
) {
  const { project, actor: author } = setting;
  const { sources } = await checkContextOf(project, profile.environment);
  const source = await sourceProfileOf(project, profile.environment);
  if (!source || !sources.find(key)) throw noSuchKey(source ?? profile, key);
  const { id } = await transact(project, { author }, (work) => startDraft(work, source.name, profile.name));
  try {
    const { failed, outcome } = await fillActiveDraft(setting, id, { keys: [key] });
    const own = new Set(sources.groupOf(key));
    const forms = (await project.entries([id])).flatMap(({ key, value }) =>
      value && own.has(key) ? { key, value } : [],
    );
    if (forms.length > 0) return { forms };
    const cause =
      failed[0]?.reason ??
      (outcome.kind === 'stopped'
        ? outcome.message
        : 'That takes a provider in localeops.yml and its key, and a missing or stale string that no draft holds.');
    throw new UserError('conflict', `No draft was made. ${cause}`);
  } finally {
    await transact(project, { author }, (work) => removeDraft(work, id));
  }
}
