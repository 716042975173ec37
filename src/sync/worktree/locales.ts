import { resolveLayout } from '../../catalog/config/layout.ts';
import { foldersOf } from '../../catalog/config/pattern.ts';
import { recognizeLocale } from '../../catalog/config/recognize.ts';
import type { Layout } from '../../catalog/config/types.ts';
import { UserError } from '../../catalog/errors.ts';
import { canonicalLocale } from '../../catalog/locale.ts';
import { listFiles } from '../../git/worktree/list.ts';
import type { Workspace } from '../../git/worktree/workspace.ts';

function localeNamed({ config, configPath, layout }: Workspace, spelling: string): string {
  const aliased = Object.keys(config.aliases).find((locale) => config.aliases[locale] === spelling);
  const locale = aliased ?? canonicalLocale(spelling);
  if (locale === config.source) {
    throw new UserError('invalid_input', `${spelling} is the source locale. Give a locale to translate into.`);
  }
  if (locale && (aliased || layout.locales.includes(locale) || recognizeLocale(locale))) return locale;
  const fix = `Give one such as fr or pt-BR, or add an unusual one under locales in ${configPath}.`;
  throw new UserError('invalid_input', `${spelling} is no known locale code. ${fix}`);
}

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
