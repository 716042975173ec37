import { normalize } from '../../catalog/config/normalize.ts';
import { configSchema } from '../../catalog/config/schema.ts';
import type { Config } from '../../catalog/config/types.ts';
import { keyMatcher } from '../../catalog/glob.ts';
import type { Env } from '../../catalog/limits.ts';
import type { Draft, Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { createTranslator } from '../../translate/provider.ts';
import type { Translator } from '../../translate/types.ts';
import { hostedSources } from '../hosted-sources.ts';
import { envStateOf } from '../setting.ts';
import { loadSources } from '../sources.ts';
import { allot } from './allowance.ts';
import { type Filled, fill, type Order } from './fill.ts';
import { survey } from './survey.ts';

export interface FillRequest {
  draft: Draft;
  source: Profile;
  target: Profile;
  /** Globs. Naming keys asks for declined ones too. */
  keys?: readonly string[];
  translate?: Partial<Config['translate']>;
  /** In place of the configured provider. */
  translatorFor?(config: Config): Translator;
  env: Env;
  signal?: AbortSignal;
}

/** A plain store has no config, so every setting is at its default. */
export const defaultConfig = (): Config =>
  normalize(configSchema.parse({ source: 'en', files: [{ path: '{locale}.json' }] }));

/** Fills a draft on request: the backfill cap does not apply, and earlier failures are tried again. */
export async function fillDraft(project: ProjectStore, request: FillRequest): Promise<Filled & { remaining: number }> {
  const { draft, source, target, env, signal } = request;
  const envState = await envStateOf(project, target);
  const stored = envState?.config ?? defaultConfig();
  const config = { ...stored, source: source.locale, translate: { ...stored.translate, ...request.translate } };
  const sources = envState ? await loadSources(project, envState) : await hostedSources(project, source);
  const units = sources.units.map(({ unit }) => unit);

  const drafts = (await project.activeDrafts(target.environment)).filter(({ profileId }) => profileId === target.id);
  const pending = (await project.entries(drafts.map(({ id }) => id))).filter(({ status }) => status === 'pending');
  const seen = survey(config, units, {
    locale: target.locale,
    keys: await project.keys(target.id),
    pending,
    goesAlong: ({ draftId }) => draftId === draft.id,
    isFed: envState !== undefined,
  });
  const marks = new Map((await project.marks(target.id)).map((mark) => [mark.unit, mark]));
  const isNamed = request.keys && keyMatcher(request.keys);
  const gaps = units
    .filter(({ id, entries }) =>
      isNamed
        ? entries.some(({ key }) => isNamed(key))
        : !['declined', 'unchanged'].includes(marks.get(id)?.kind ?? ''),
    )
    .flatMap((unit) => seen.gapOf(unit) ?? []);

  const translator = request.translatorFor?.(config) ?? createTranslator(config, env);
  const order: Order = {
    profile: target,
    references: seen.references,
    recalled: [],
    gaps: [],
    backfill: new Set(),
    marks,
  };
  const options = { recall: seen.recall, hasTranslator: translator !== undefined, isBackfill: false };
  allot(order, gaps, { translator: config.translate.limit, backfill: 0 }, options);
  const filled = await fill(
    { project, config, env, translator, signal, draftIn: (profileDrafts) => profileDrafts.draft(draft.id) },
    [order],
  );
  const wanted = gaps.reduce((sum, gap) => sum + gap.forms.length, 0);
  return { ...filled, remaining: wanted - filled.drafted };
}
