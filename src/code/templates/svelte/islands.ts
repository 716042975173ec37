import type { Parse } from '../../syntax/parser.ts';
import type { Island } from '../island.ts';
import { closingOf, scriptOutput } from '../script.ts';

const CONTROLS: Record<string, Island['kind']> = { '#': 'open', ':': 'middle', '/': 'close' };

/** What stands in braces in a Svelte file's markup, and where a brace is not closed. */
export function svelteIslands(text: string, parse: Parse): { islands: Island[]; fault?: number } {
  const islands: Island[] = [];
  const tokens = /<!--[\s\S]*?-->|<(script|style)\b[\s\S]*?<\/\1\s*>|\{/g;
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    if (match[0] !== '{') continue;
    const [start, end] = [match.index, closingOf(text, match.index)];
    if (end === undefined) return { islands, fault: start };
    tokens.lastIndex = end;
    const [span, code] = [{ start, end }, text.slice(start + 1, end - 1).trim()];
    const control = CONTROLS[code[0] ?? ''];
    if (/^(?:[#/]snippet|@render children)\b/.test(code)) islands.push({ ...span, kind: 'boundary' });
    else if (control) islands.push({ ...span, kind: control });
    else if (/^@(?:html|render)\b/.test(code)) {
      const parts: Island['parts'] = [{ kind: 'value', ...span, name: 'content', code, holds: 'element' }];
      islands.push({ ...span, kind: 'output', parts, isDecoration: /icon/i.test(code) });
    } else if (/^(?:@|\.\.\.)/.test(code)) islands.push({ ...span, kind: 'aside' });
    else islands.push(scriptOutput(parse, text, span, { start: start + 1, end: end - 1 }));
  }
  return { islands };
}
