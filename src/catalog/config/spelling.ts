import { formatOf } from '../formats/table.ts';
import { libraryOf } from '../libraries/index.ts';
import type { Config, FileSet } from './types.ts';

const mostly = (spellings: readonly string[], habit: (spelling: string) => boolean) =>
  spellings.filter(habit).length * 2 > spellings.length;

/** How a file set would spell a locale in a new path, given how it spells those it has. */
export function speller(config: Config, set: FileSet, seen: ReadonlyMap<string, string>): (locale: string) => string {
  const compound = [...seen.values()].filter((spelling) => /[-_]/.test(spelling));
  const lettered = compound.filter((spelling) => /[-_][a-z]/i.test(spelling));
  const library = set.library ?? formatOf(set.path)?.library;
  const needsUnderscore = libraryOf({ ...set, library }).files?.underscoreLocales || set.path.includes('_locales/');
  const underscore = compound.length ? mostly(compound, (spelling) => spelling.includes('_')) : needsUnderscore;
  const lowerCase = mostly(lettered, (spelling) => spelling === spelling.toLowerCase());
  return (locale) => {
    const separated = underscore ? locale.replaceAll('-', '_') : locale;
    const usual = formatOf(set.path)?.spelling?.fromLocale(locale) ?? (lowerCase ? separated.toLowerCase() : separated);
    return seen.get(locale) ?? config.aliases[locale] ?? usual;
  };
}
