import { collapsed, hasWords } from '../text/rules.ts';

/** One way in which a message can read. */
export interface Variant {
  /** The plural and select branches that were taken. */
  path: string;
  /** Words, with a variable's name or a tag between each two. A tag's name is `<`. */
  pieces: string[];
}

const MOST_VARIANTS = 64;
const CHOICE = /\{\s*(\w+)\s*,\s*(plural|selectordinal|select)\s*,(?:\s*offset:\s*\d+)?/;
const HOLE =
  /(<\/?[\w-]+(?:\s[^<>]*)?\/?>|\{\{[^{}]*\}\}|[%$]?\{[^{}]*\}|%(?:\d+\$|<\w+>)?[sd@f]|%\w+%|\$\w+\$|\$\d|(?<![\w:]):[a-z_]+\b)/;

/** The message once for each branch of its ICU plurals and selects. */
function branchesOf(text: string, path: string, found: [string, string][]): [string, string][] {
  const choice = CHOICE.exec(text);
  if (!choice) found.push([path, text]);
  if (!choice || found.length > MOST_VARIANTS) return found;
  const branches: [name: string, body: string][] = [];
  let at = choice.index + choice[0].length;
  for (let [depth, from, open] = [0, at, at]; at < text.length && depth >= 0; at++) {
    if (text[at] === '{' && depth++ === 0) open = at;
    if (text[at] !== '}' || --depth !== 0) continue;
    branches.push([text.slice(from, open).trim(), text.slice(open + 1, at)]);
    from = at + 1;
  }
  for (const [name, body] of branches) {
    const words = choice[2] === 'select' ? body : body.replaceAll('#', `{${choice[1]}}`);
    branchesOf(text.slice(0, choice.index) + words + text.slice(at), `${path}/${name}`, found);
  }
  return found;
}

/** It knows the common shapes of all syntaxes rather than any one exactly, which is enough to find a string again. */
export function variantsOf(message: string): Variant[] {
  const bars = message.includes('|') ? message.split('|').map((text, at) => [`|${at}`, text] as const) : [];
  return [...branchesOf(message, '', []), ...bars].map(([path, text]) => {
    const pieces = collapsed(text).trim().replaceAll("''", "'").split(HOLE);
    const nameOf = (hole: string) => (hole[0] === '<' ? '<' : (/[\p{L}\d_.]+/u.exec(hole)?.[0] ?? ''));
    return { path, pieces: pieces.map((piece, at) => (at % 2 ? nameOf(piece) : piece)) };
  });
}

export interface Match {
  path: string;
  values: Map<string, string>;
  /** How much of the text is the message's own words. */
  weight: number;
}

/** The variables with which a variant reads as `shown`, if there are any. */
export function matchOf({ path, pieces }: Variant, shown: string): Match | undefined {
  const words = [''];
  const names: string[] = [];
  for (const [at, piece] of pieces.entries()) {
    if (at % 2 === 0) words.push(`${words.pop()}${piece}`);
    else if (piece !== '<' && names.push(piece)) words.push('');
  }
  const parts = words.map(collapsed);
  const [first = '', ...rest] = parts.map((part, at) => (at === parts.length - 1 ? part.trimEnd() : part));
  if (!hasWords(parts.join('')) || !shown.startsWith(first.trimStart())) return undefined;
  const values = new Map<string, string>();
  let from = first.trimStart().length;
  for (const [at, part] of rest.entries()) {
    const start = at === rest.length - 1 ? shown.length - part.length : shown.indexOf(part, from);
    if (start < from || !shown.startsWith(part, start)) return undefined;
    values.set(names[at] ?? '', shown.slice(from, start));
    from = start + part.length;
  }
  return from === shown.length ? { path, values, weight: parts.join('').length } : undefined;
}

/** How a message would read in a match's place: its words, cut at each tag. */
export function previewOf(message: string, { path, values }: Pick<Match, 'path' | 'values'>): string[] {
  const variants = variantsOf(message);
  const { pieces = [] } =
    variants.find((variant) => variant.path === path) ?? variants.findLast(({ path }) => path[0] !== '|') ?? {};
  const parts = [''];
  for (const [at, piece] of pieces.entries()) {
    if (at % 2 && piece === '<') parts.push('');
    else parts.push(parts.pop() + (at % 2 ? (values.get(piece) ?? `{${piece}}`) : piece));
  }
  return parts;
}
