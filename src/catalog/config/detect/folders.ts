/** Folders that exist to hold locale files. */
const LOCALE_FOLDER =
  /(?:^|[-_.])(?:locales?|i18n|l10n|intl|langs?|languages?|translations?|locali[sz]ations?|nls|gettext|^po)$/i;

/** Folders that often hold locale files, but may also be one section inside a `locales/` folder. */
const MESSAGE_FOLDER = /^(?:messages|strings|dictionaries|texts?)$/i;

const DEPENDENCY =
  /^(?:\..*|node_modules|bower_components|vendors?|third[-_]?party|pods|carthage|deriveddata|.*\.(?:xcloc|(?:xc)?framework)|site-packages|venv)$/i;

const BUILT_OR_TEST =
  /^(?:dist|_?build|out|obj|target|compiled.*|generated|coverage|tmp|_site|(?:__)?(?:tests?|fixtures?|mocks?|snapshots?)(?:__)?|specs?|e2e|cypress|test[-_]?data)$/i;

const SAMPLE = /^(?:examples?|demos?|samples?|playgrounds?|stories)$/i;

const GENERIC =
  /^(?:src|source|app|apps|packages|lib|libs|public|static|assets|config|resources|res|main|javascript|js)$/i;

const foldersOf = (path: string) => path.split('/').slice(0, -1);

/** The position among a path's folders of the one that is named for locale files, or -1. */
function homeIndex(folders: readonly string[]): number {
  const named = folders.findLastIndex((folder) => LOCALE_FOLDER.test(folder));
  return named >= 0 ? named : folders.findIndex((folder) => MESSAGE_FOLDER.test(folder));
}

/** The start of `path` up to a folder such as `locales/` or `i18n/`, if it has one. */
export function localeHome(path: string): string | undefined {
  const folders = foldersOf(path);
  const index = homeIndex(folders);
  return index < 0 ? undefined : `${folders.slice(0, index + 1).join('/')}/`;
}

/** Below the locales' own folder, `build/` or `test/` is only a namespace. */
function outerFolders(path: string): string[] {
  return foldersOf(localeHome(path) ?? path);
}

/** gettext's template: the ids that were extracted from the code, in no locale. */
export const isTemplate = (path: string): boolean => /\.pot$/i.test(path);

export const isDependency = (path: string): boolean => outerFolders(path).some((name) => DEPENDENCY.test(name));

export const isOutsideProduct = (path: string): boolean =>
  outerFolders(path).some((name) => DEPENDENCY.test(name) || BUILT_OR_TEST.test(name));

export const isSample = (path: string): boolean => outerFolders(path).some((name) => SAMPLE.test(name));

/** The folder names that tell one file set from another, innermost first: `admin` in `apps/admin/src/i18n/`. */
export function distinctiveFolders(folder: string): string[] {
  return foldersOf(folder)
    .filter((name) => ![GENERIC, LOCALE_FOLDER, MESSAGE_FOLDER].some((pattern) => pattern.test(name)))
    .reverse();
}
