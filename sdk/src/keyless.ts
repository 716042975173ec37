/** A piece of a keyless message: its words, a variable, or an element around more pieces. */
export type Part<Element = unknown> = string | { variable: string } | { element: Element; parts: Part<Element>[] };

/** Stands between a message and its context in a key. */
export const CONTEXT_MARK = ' @@';

/** The context of a text that was met at run time and then accepted. No code holds it, so `extract` leaves it. */
export const RUNTIME_CONTEXT = 'runtime';

/** The key of a keyless message, which is in ICU. */
export const keylessKey = (message: string, context?: unknown): string =>
  context ? message + CONTEXT_MARK + context : message;

/** Quotes only what ICU would misread. `isLast` is false when a variable or a tag follows. */
const quote = (text: string, isLast: boolean) =>
  text.replace(/(?:[{}]|<(?=[a-z/]))[{}<']*|'{2,}|'(?=[{}<>#]|$)/gi, (found, at: number) => {
    if (isLast && at === text.length - 1 && found === "'") return found;
    const doubled = found.replaceAll("'", "''");
    return found[0] === "'" ? doubled : `'${doubled}'`;
  });

const hasContent = (part: Part): boolean =>
  typeof part === 'string' ? /\S/.test(part) : 'variable' in part || part.parts.some(hasContent);

/**
 * The ICU message that the parts spell, for the extractor and the runtime alike. Tags are numbered, because a
 * component's name does not survive a build. `onTag` is told each element's tag, and whether words go inside it.
 */
export function keylessMessage<Element>(
  parts: readonly Part<Element>[],
  onTag?: (name: string, element: Element, isFilled: boolean) => void,
): string {
  let tags = 0;
  function write(parts: readonly Part<Element>[], isTop: boolean): string {
    let message = '';
    let words = '';
    const flush = (isLast: boolean) => {
      // Compilers disagree on tabs, and a browser shows a run of spaces as one.
      message += quote(words.replace(/[ \t]+/g, ' '), isLast);
      words = '';
    };
    for (const part of parts) {
      if (typeof part === 'string') {
        words += part;
        continue;
      }
      flush(false);
      if ('variable' in part) message += `{${part.variable}}`;
      else {
        const name = `t${++tags}`;
        const isFilled = hasContent(part);
        onTag?.(name, part.element, isFilled);
        message += `<${name}>${isFilled ? write(part.parts, false) : ''}</${name}>`;
      }
    }
    flush(isTop);
    return message;
  }
  return write(parts, true);
}

/** Marks text for `localeops extract` where no `t` is at hand, as in a table of labels. Pass the result to `t`. */
export const msg = <Text extends string>(text: Text): Text => text;
