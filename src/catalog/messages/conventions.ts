import type { FileSet } from '../config/types.ts';
import { formatOf } from '../formats/table.ts';
import { libraryNamed } from '../libraries/index.ts';
import { detectSyntax, isEvident, type SampleFile } from './detect.ts';
import type { Conventions, SyntaxName } from './types.ts';

/** How the messages of one source file are written. */
export interface Writing {
  syntax: SyntaxName;
  conventions: Conventions;
}

/** How each source file of a set is written: as the config says, else as its library or format does, else as it looks. */
export function writingOf(
  set: Pick<FileSet, 'syntax' | 'library' | 'delimiters'>,
  sources: readonly SampleFile[],
): (path: string) => Writing {
  const format = formatOf(sources[0]?.path ?? '');
  const setting = set.library ?? sources[0]?.shape.library ?? format?.library;
  const library = libraryNamed(setting);
  const known = set.syntax ?? library?.syntax ?? format?.syntax;
  const syntax = known ?? detectSyntax(sources);
  const conventions: Conventions = {
    ...(library && { library: setting }),
    ...(set.delimiters?.length && { delimiters: set.delimiters }),
    ...(!known && !isEvident(syntax, sources, { forgivesSlips: true }) && { isGuess: true }),
  };
  return (path) => {
    const other = library?.handsOver?.path.test(path) ? library.handsOver.to : undefined;
    const own = libraryNamed(other)?.syntax;
    return own ? { syntax: own, conventions: { ...conventions, library: other } } : { syntax, conventions };
  };
}
