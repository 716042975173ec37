import type { AppCode, CodeSelection } from './app-code.ts';
import { allocatorFor, type Destination } from './destination.ts';
import { countTypes, isGenerated, isTooling } from './files.ts';
import { isScript, parseFile, placer } from './syntax/file.ts';
import { loadParser } from './syntax/parser.ts';
import { findPhrases } from './text/find.ts';
import { displayOf, messageFrom } from './text/message.ts';

/** Lists the hard-coded text, with the key that each string would get in `destination`. */
export async function scanCode(
  code: AppCode,
  destination: Destination | undefined,
  { files, keyPrefix }: CodeSelection,
) {
  const selected = code.select(files).filter((path) => !isTooling(path));
  const paths = selected.filter(isScript);
  const allocator = allocatorFor(destination, keyPrefix);
  const parse = await loadParser(false);
  const strings = paths.flatMap((path) => {
    const read = code.read(path);
    if (!read || isGenerated(read)) return [];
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
  const passedOver = countTypes(selected.filter((path) => !isScript(path)));
  return { scanned: paths.length, strings, unread: code.unread, passedOver };
}
