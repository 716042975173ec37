import { resolveLayout } from '../config/layout.ts';
import { matchSet } from '../config/match.ts';
import type { Config } from '../config/types.ts';
import { UserError } from '../errors.ts';
import type { ProjectFiles } from './types.ts';

/**
 * How to read the commit that a change starts from. It is judged by the change's own rules and locales, so that adding
 * the config, a file set or a stricter check brings in no old fault. Only for files that the change moves does the
 * `earlier` config say where they were. Undefined when that commit has no locale files.
 */
export function baselineOf(
  after: ProjectFiles,
  paths: readonly string[],
  earlier: Config | undefined,
): Pick<ProjectFiles, 'config' | 'layout'> | undefined {
  const rules = { ...after.config, locales: after.layout.locales };
  const kept = rules.files.filter((set) => matchSet(rules, set, paths).length > 0);
  const dropped = earlier?.files.filter(({ path }) => !rules.files.some((set) => set.path === path)) ?? [];
  const moved = kept.length < rules.files.length ? dropped : [];
  for (const files of [[...kept, ...moved], kept]) {
    if (files.length === 0) continue;
    const config = { ...rules, files, aliases: { ...rules.aliases, ...earlier?.aliases } };
    try {
      return { config, layout: resolveLayout(config, paths, after.limits) };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  }
  return undefined;
}
