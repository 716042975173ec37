import { realpathSync } from 'node:fs';
import { detectProject } from '../../catalog/config/detect/project.ts';
import { renderConfig } from '../../catalog/config/detect/render.ts';
import { resolveLayout } from '../../catalog/config/layout.ts';
import { parseConfig } from '../../catalog/config/parse.ts';
import { CONFIG_PATHS } from '../../catalog/config/paths.ts';
import { UserError } from '../../catalog/errors.ts';
import { type Env, limitsFrom } from '../../catalog/limits.ts';
import { canonicalLocale } from '../../catalog/locale.ts';
import { uncheckedStyles } from '../../catalog/messages/learn.ts';
import { readSources } from '../../catalog/report/files.ts';
import { readInside, writeInside } from './disk.ts';
import { listFiles } from './list.ts';
import { findConfig } from './root.ts';

type InitOptions = { source?: string; force?: boolean; dryRun?: boolean };

/** Detects the locale files under `dir`, and writes their config there. */
export async function initProject(dir: string, env: Env, { source, force, dryRun }: InitOptions) {
  const root = realpathSync.native(dir);
  const existing = findConfig(root);
  const path = existing?.root === root ? existing.configPath : CONFIG_PATHS[0];
  if (existing && !force && !dryRun) {
    const fix = existing.root === root ? 'replace it' : 'write a second one in this folder';
    const message = `${existing.configPath} already exists in ${existing.root}. Edit it, or pass --force to ${fix}.`;
    throw new UserError('invalid_input', message);
  }
  const wantedSource = source && canonicalLocale(source);
  if (source !== undefined && !wantedSource) {
    throw new UserError('invalid_input', `"${source}" is no locale. Give a code such as en or pt-BR.`);
  }

  const limits = limitsFrom(env);
  const paths = await listFiles(root, [''], () => true);
  const readFile = (file: string) => readInside(root, file, limits);
  const { skipped, reasons, ...detected } = detectProject({ readFile, limits }, paths, wantedSource);
  const text = renderConfig(detected);
  const bytes = Buffer.from(text);
  // Reading it back means that no config is written which the next command would refuse.
  const config = parseConfig(bytes, path);
  const layout = resolveLayout(config, paths, limits, { readFile });
  const sources = readSources({ config, layout, limits, readFile });
  const unitsOf = (set: number) =>
    sources.flatMap(({ fileGroup, index }) => (fileGroup.set === set ? index.units : []));
  if (!dryRun) writeInside(root, path, bytes);
  const files = config.files.map((set, index) => ({
    ...set,
    syntax: detected.files[index]?.syntax,
    reason: reasons[set.path] ?? '',
    unchecked: uncheckedStyles(unitsOf(index)),
  }));
  const { aliases, overlays = {} } = config;
  return {
    path,
    written: !dryRun,
    text,
    source: config.source,
    locales: layout.locales,
    files,
    aliases,
    overlays,
    skipped,
  };
}
