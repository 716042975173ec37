import { broken, doubtful, matchesOf, type Problem } from './syntax.ts';

export const TAG = /<(\/?)([A-Za-z][\w.:-]*|\d+)((?:\s[^<>]*|\/)?)>/g;

const VOID = new Set(['br', 'hr', 'img', 'input', 'wbr']);
const HTML = new Set(
  (
    'a abbr b big blockquote button center cite code dd del div dl dt em font h1 h2 h3 h4 h5 h6 i ins kbd label li ' +
    'mark ol p pre q s samp small span strong sub sup table tbody td th thead tr tt u ul var'
  ).split(' '),
);
/** HTML needs no closing tag for these. */
const SELF_ENDING = new Set(['p', 'li', 'dd', 'dt', 'td', 'th', 'tr']);
const OPENING = /<[a-z][^<>]*/gi;
const SCRIPT = /^<(?:script|iframe|object|embed)\b|[\s/"']on[a-z]{3,}\s*=|=\s*(?:["']\s*)?javascript:/i;

const hasScript = ({ text }: Markup) => matchesOf(OPENING, text).some(([tag]) => SCRIPT.test(tag));

export interface Markup {
  text: string;
  names: Set<string>;
  /** Tags that are opened and not closed, or closed and not opened. */
  unpaired: Set<string>;
}

const NO_MARKUP: Markup = { text: '', names: new Set(), unpaired: new Set() };

const isHtml = (name: string) => HTML.has(name) || VOID.has(name);

export function readMarkup(text: string): Markup {
  if (!text.includes('<')) return NO_MARKUP;
  const depths = new Map<string, number>();
  const markup: Markup = { text, names: new Set(), unpaired: new Set() };
  for (const [, closing, written = '', rest = ''] of matchesOf(TAG, text)) {
    const name = isHtml(written.toLowerCase()) ? written.toLowerCase() : written;
    const standsAlone = VOID.has(name) || SELF_ENDING.has(name) || (rest.endsWith('/') && !rest.includes('='));
    if (closing || standsAlone || isHtml(name) || /^\d/.test(name)) markup.names.add(name);
    if (standsAlone) continue;
    const depth = (depths.get(name) ?? 0) + (closing ? -1 : 1);
    if (depth < 0) markup.unpaired.add(name);
    depths.set(name, Math.max(depth, 0));
  }
  for (const [name, depth] of depths) if (depth > 0) markup.unpaired.add(name);
  return markup;
}

const MOST_LISTED = 20;

export const listTags = (names: Iterable<string>) =>
  [...names]
    .slice(0, MOST_LISTED)
    .map((name) => `<${name}>`)
    .join(', ');

/**
 * Compares HTML and component tags. Browsers forgive bad HTML, so it is only doubtful; a component that the app does
 * not have is broken. A word in angle brackets that nothing closes, such as `<Enter>`, is text.
 * `own` is the source form that `found` translates, and `known` all of the source's forms.
 */
export function markupProblems(own: Markup, known: Markup, found: Markup, components: boolean): Problem[] {
  if (hasScript(found) && !hasScript(known)) {
    return [broken('markup', 'This holds a script or an embedded page, and the source does not. Remove it.')];
  }
  const isComponent = (name: string) => components && !isHtml(name) && known.names.size > 0;
  const problems: Problem[] = [];
  const fix = known.names.size > 0 ? `Use the source's tags: ${listTags(known.names)}` : 'Remove it';
  for (const name of found.names) {
    if (known.names.has(name) || known.text.includes(`<${name}>`)) continue;
    const weigh = isComponent(name) ? broken : doubtful;
    problems.push({ ...weigh('markup', `The source has no <${name}>. ${fix}.`), tag: name });
  }
  for (const name of found.unpaired) {
    if (!known.names.has(name) || known.unpaired.has(name)) continue;
    const weigh = isComponent(name) ? broken : doubtful;
    problems.push(weigh('markup', `<${name}> and </${name}> do not pair up. Close each tag that is opened.`));
  }
  const lacking = [...own.names].filter((name) => !found.names.has(name) && !found.unpaired.has(name));
  if (lacking.length > 0)
    problems.push(doubtful('markup', `The source's ${listTags(lacking)} is left out. Put it back.`));
  return problems;
}
