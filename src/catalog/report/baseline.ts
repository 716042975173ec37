import { resolveLayout } from '../config/layout.ts';
import { matchSet } from '../config/match.ts';
import type { Config } from '../config/types.ts';
import { UserError } from '../errors.ts';
import type { ProjectFiles } from './types.ts';

/**
 * The config and layout with which to read the commit that a change starts from; undefined if it has no locale files.
 * They are the change's own, so that adding a file set or a stricter check does not make old faults look new. The
 * `earlier` config is used only to find files that the change moves.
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
