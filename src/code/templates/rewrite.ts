import type { AppCode, AppFile } from '../app-code.ts';
import type { CodeFile } from '../syntax/file.ts';
import { contains } from '../syntax/node.ts';
import { shareObstacles } from '../text/branches.ts';
import { wrapEach } from '../wrap/call.ts';
import { applyEdits, type Edit } from '../wrap/edits.ts';
import { type Rewritten, UNPARSED, undone, type WrapOptions } from '../wrap/file.ts';
import { STYLES } from '../wrap/strategies.ts';
import type { TemplateLanguage, WriteOptions } from './language.ts';

function rewriteTemplate(
  file: CodeFile,
  language: TemplateLanguage,
  options: WrapOptions & WriteOptions,
): Rewritten & { fault?: number } {
  const { parse, hints, allocator, omittedPrefix, strategy } = options;
  const template = language.read(file, parse, hints);
  const { fault } = template;
  const writer = template.writer(options);
  const judged = template.phrases.map((phrase) => {
    const message = phrase.obstacle ?? (fault === undefined ? writer.messageOf(phrase) : UNPARSED);
    return typeof message === 'string' ? { ...phrase, obstacle: message, message: {} } : { ...phrase, message };
  });
  const sentences = writer.keepsMarkup ? judged.filter(({ kind, obstacle }) => kind === 'text' && !obstacle) : [];
  const phrases = shareObstacles(judged).filter(
    (phrase) => !phrase.attribute || !sentences.some((each) => contains(each, phrase)),
  );
  const edits: Edit[] = [];
  const wrapped: Rewritten['wrapped'] = [];
  const skipped = wrapEach(phrases, (phrase) => {
    const { message, parts } = phrase;
    const isKeyed = STYLES[strategy].extract === undefined;
    const key = isKeyed
      ? allocator.keyFor(file.path, parts, message, template.naming?.(phrase, strategy))
      : Object.values(message).join();
    writer.write(phrase, isKeyed ? key.slice(omittedPrefix.length) : key, edits);
    wrapped.push({ phrase, key, message });
    return undefined;
  });
  if (edits.length === 0) return { text: file.text, wrapped, skipped, fault };
  const text = applyEdits(file.text, [...(writer.finish?.() ?? []), ...edits]);
  return language.read({ path: file.path, text }, parse).fault === undefined
    ? { text, wrapped, skipped }
    : undone(file, phrases);
}

/** Rewrites the `templates`, and then whichever of the app's files have to follow them. */
export function rewriteTemplates(
  code: AppCode,
  templates: readonly AppFile[],
  language: TemplateLanguage,
  options: WrapOptions & Omit<WriteOptions, 'files'> & { files: readonly AppFile[] },
): (Rewritten & { read: AppFile })[] {
  const results = new Map<string, Rewritten>();
  for (const read of templates) {
    const result = rewriteTemplate(read, language, options);
    code.noteFault({ ...read, fault: result.fault });
    results.set(read.path, result);
  }
  const changed = new Set([...results].flatMap(([path, { wrapped }]) => (wrapped.length > 0 ? path : [])));
  const files = options.files.map(({ path, text }) => ({ path, text: results.get(path)?.text ?? text }));
  return options.files.map((read) => {
    const result = results.get(read.path) ?? { text: read.text, wrapped: [], skipped: [] };
    const edits = language.follow?.({ path: read.path, text: result.text }, changed, options.parse, {
      ...options,
      files,
    });
    return { ...result, read, text: applyEdits(result.text, edits ?? []) };
  });
}
