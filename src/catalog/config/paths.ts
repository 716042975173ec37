/** Where the config may be, in the order in which it is looked for. */
export const CONFIG_PATHS = ['localeops.yml', '.github/localeops.yml'] as const;

/** Git's own folder, in each spelling that some file system takes for it. */
const GIT_FOLDER = /(?:^|\/)(?:\.git[. ]*|git~\d)(?:\/|$)/i;

/** Why a path from an untrusted config may not be read or written, if it may not. */
export function pathFault(path: string): string | undefined {
  if (/^[a-z][a-z0-9+.-]+:\/\//i.test(path)) return 'is a URL. Give a path inside the repository';
  if (/^(?:[/\\~]|[a-z]:)/i.test(path)) return "is absolute. Give it from the repository's root";
  if (path.includes('\\')) return 'has a backslash. Separate folders with /';
  if (/[\p{Cc}\p{Cf}:]/u.test(path)) return 'has a colon or an invisible character. Remove it';
  if (/(?:^|\/)\.\.(?:\/|$)/.test(path)) return 'has "..", which could leave the repository. Give it from the root';
  if (/(?:^|\/)\.?\//.test(path)) return 'has an empty folder name. Remove the extra / or ./';
  if (GIT_FOLDER.test(path)) return "is inside Git's own folder. Give the path of your locale files";
  if (/^\.github\/workflows\//i.test(path) || CONFIG_PATHS.some((config) => config === path.toLowerCase())) {
    return 'is a workflow or the config itself. Give the path of your locale files';
  }
  return undefined;
}
