import { rulesOf } from '../../catalog/messages/check.ts';
import { formsFor } from '../../catalog/messages/forms.ts';
import { guideOf } from '../../catalog/messages/source.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import type { Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { Examples } from '../../translate/model/examples.ts';
import { localeInstructions } from '../../translate/model/instructions.ts';
import { documentFor } from '../../translate/model/prompt.ts';
import type { Gap } from '../../translate/types.ts';
import { plainConfig } from '../pushed-rules.ts';
import { checkContextOf, envStateOf, sourceProfileOf } from '../setting.ts';
import { described, taskFor } from './tasks.ts';

/** What the model is given to translate one string. `strings` has each form that the locale needs. */
export type Brief = ReturnType<typeof documentFor>['document'];

/**
 * For a person or an assistant who translates in the model's place: what it would be told of each of `keys`, by key.
 * A key need not be a gap, and the forms of one plural share a brief. A key that the source lacks gets none.
 */
export async function briefsFor(project: ProjectStore, profile: Profile, keys: readonly string[]) {
  const { locale, environment } = profile;
  const envState = await envStateOf(project, profile);
  const config = envState?.config ?? (await plainConfig(project, environment));
  const { sources } = await checkContextOf(project, environment);
  const named = new Set(keys.flatMap((key) => sources.find(key)?.unit ?? []));
  const units = await described(project, await sourceProfileOf(project, environment), [...named]);
  const gaps = units.map((unit): Gap => ({ unit, forms: formsFor(unit, locale), current: new Map() }));
  const from = { project, units: sources.units.map(({ unit }) => unit), isFed: envState !== undefined };
  const task = await taskFor(from, profile, gaps);

  const examples = new Examples(task, rulesOf(config));
  const briefs = new Map<string, Brief>();
  for (const gap of gaps) {
    const items = [{ gap, duplicates: [], attempts: 0 }];
    const { document } = documentFor(config, { locale, guide: guideOf(gap.unit, locale), items, examples });
    for (const key of keysOf(gap.unit)) briefs.set(key, document);
  }
  const written = [config.translate.instructions, config.translate.locales?.[locale]?.instructions].filter(Boolean);
  const instructions = written.join('\n\n') || localeInstructions(config, locale);
  return { instructions, briefs };
}
