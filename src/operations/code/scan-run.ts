import { isTooling } from '../../code/files.ts';
import { isScript, parseFile, placer } from '../../code/syntax/file.ts';
import { loadParser } from '../../code/syntax/parser.ts';
import { findPhrases } from '../../code/text/find.ts';
import { displayOf, messageFrom } from '../../code/text/message.ts';
import type { FilesContext } from '../files/shared.ts';
import { bookFor, existingDestination } from './destination.ts';
import { openCode } from './project.ts';
import type { Scan, ScanInput } from './scan.ts';

export async function runScan(context: FilesContext, { files, keyPrefix }: ScanInput): Promise<Scan> {
  const code = await openCode(context.dir);
  const paths = code.select(files).filter((path) => isScript(path) && !isTooling(path));
  const destination = await existingDestination(context, code.folder, keyPrefix);
  const allocator = bookFor(destination, keyPrefix);
  const parse = await loadParser(false);
  const strings = paths.flatMap((path) => {
    const read = code.read(path);
    if (!read) return [];
    const [file, placeOf] = [parseFile(parse, read), placer(read)];
    code.noteFault(file);
    return findPhrases(file).map(({ start, kind, parts }) => {
      const text = displayOf(parts);
      const message = messageFrom(parts, { syntax: destination?.syntax ?? 'icu' });
      return {
        ...placeOf(start),
        kind,
        text,
        key: allocator.keyFor(path, parts, typeof message === 'string' ? { '': text } : message),
      };
    });
  });
  return { scanned: paths.length, strings, unread: code.unread };
}
