import { TAG } from '../../../sdk/src/text/rules.ts';

/** Each numbered tag with the one around it, and whether it is empty. Undefined where they do not pair up. */
function outlineOf(message: string): string | undefined {
  const open: string[] = [];
  const lines: string[] = [];
  const pieces = message.split(TAG);
  for (let at = 1; at < pieces.length; at += 2) {
    const tag = pieces[at] ?? '';
    if (tag[1] !== '/') {
      const isEmpty = !pieces[at + 1]?.trim() && pieces[at + 2] === tag.replace('<', '</');
      lines.push(`${tag} ${open.at(-1)} ${isEmpty}`);
      open.push(tag);
    } else if (open.pop() !== tag.replace('/', '')) return undefined;
  }
  return open.length === 0 ? lines.sort().join() : undefined;
}

/** Tags may change places, but each must be there once, inside the same tag, and be empty only where the source's is. */
export const keepsTags = (source: string, translation: string): boolean => outlineOf(source) === outlineOf(translation);
