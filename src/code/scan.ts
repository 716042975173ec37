import type { AppCode, AppFile, CodeSelection } from './app-code.ts';
import { allocatorFor, type Destination } from './destination.ts';
import { countTypes, isGenerated, isTooling } from './files.ts';
import { isScript, parseFile, placer } from './syntax/file.ts';
import { loadParser } from './syntax/parser.ts';
import type { Template } from './templates/language.ts';
import { frameworkFinder, loadLanguage, type TemplateFramework } from './templates/table.ts';
import { findPhrases } from './text/find.ts';
import { displayOf, messageFrom } from './text/message.ts';

async function textIn(read: AppFile, framework: TemplateFramework | undefined): Promise<Omit<Template, 'writer'>> {
  const language = framework && (await loadLanguage(framework));
  const parse = await loadParser(Boolean(language?.grammars.length));
  if (language) return language.read(read, parse);
  const file = parseFile(parse, read);
  return { phrases: findPhrases(file), fault: file.fault };
}

/** Lists the hard-coded text, with the key that each string would get in `destination`. */
export async function scanCode(
  code: AppCode,
  destination: Destination | undefined,
  { files, keyPrefix }: CodeSelection,
) {
  const frameworkOf = frameworkFinder(code);
  const isRead = (path: string) => isScript(path) || frameworkOf(path) !== undefined;
  const selected = code.select(files).filter((path) => !isTooling(path));
  const paths = selected.filter(isRead);
  const allocator = allocatorFor(destination, keyPrefix);
  const strings = [];
  for (const path of paths) {
    const read = code.read(path);
    if (!read || isGenerated(read)) continue;
    const { phrases, fault, naming } = await textIn(read, frameworkOf(path));
    code.noteFault({ ...read, fault });
    const placeOf = placer(read);
    for (const phrase of phrases) {
      const { start, kind, parts } = phrase;
      const text = displayOf(parts);
      const message = messageFrom(parts, { syntax: destination?.syntax ?? 'icu' });
      const names = naming?.(phrase, destination?.library);
      const key = allocator.keyFor(path, parts, typeof message === 'string' ? { '': text } : message, names);
      strings.push({ ...placeOf(start), kind, text, key });
    }
  }
  const passedOver = countTypes(selected.filter((path) => !isRead(path)));
  return { scanned: paths.length, strings, unread: code.unread, passedOver };
}
