import { filesToAddLocale } from '../../catalog/config/add-locale.ts';
import { resolveLayout } from '../../catalog/config/layout.ts';
import { foldersOf } from '../../catalog/config/pattern.ts';
import { localeNamed } from '../../catalog/config/target-locale.ts';

import type { Layout } from '../../catalog/config/types.ts';
import type { Env } from '../../catalog/limits.ts';
import { listFiles } from '../../git/worktree/list.ts';
import type { Workspace } from '../../git/worktree/workspace.ts';
import { openWorkspace } from '../../git/worktree/workspace.ts';

/** A locale that the project lacks altogether joins every set. */
async function layoutWith({ root, config, layout, limits }: Workspace, added: string[]): Promise<Layout> {
  const files = config.files.map((set, index) => {
    const own = layout.families.filter((group) => group.set === index).flatMap(({ targets }) => Object.keys(targets));
    return { ...set, locales: [...own, ...added] };
  });
  return resolveLayout({ ...config, files }, await listFiles(root, foldersOf(config)), limits);
}

/** The workspace with just these target locales, whether or not the project has them yet. */
export async function withLocales(workspace: Workspace, spellings: readonly string[]): Promise<Workspace> {
  const locales = [...new Set(spellings.map((spelling) => localeNamed(workspace, spelling)))];
  const added = locales.filter((locale) => !workspace.layout.locales.includes(locale));
  const layout = added.length > 0 ? await layoutWith(workspace, added) : workspace.layout;
  const families = layout.families.map((fileGroup) => ({
    ...fileGroup,
    targets: Object.fromEntries(Object.entries(fileGroup.targets).filter(([locale]) => locales.includes(locale))),
  }));
  return { ...workspace, layout: { locales, families } };
}

export async function addLocaleToFiles(dir: string, env: Env, spelling: string) {
  const { root, config, configPath, limits, readFile, writeFile } = await openWorkspace(dir, env);
  const paths = await listFiles(root, foldersOf(config));
  const configBytes = readFile(configPath) ?? new Uint8Array();
  const project = { configPath, configBytes, paths, limits, read: async () => readFile };
  const { files, ...added } = await filesToAddLocale(project, spelling);
  for (const [path, bytes] of files) writeFile(path, bytes);
  return { ...added, files: [...files.keys()] };
}
