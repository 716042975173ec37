import { CATEGORIES } from '../../plurals/cldr.ts';

// A string catalog may keep one message as a tree of texts, and each locale shapes its own tree. Such a message is one
// value with a labelled line for each text, so that it is checked, drafted and merged whole:
//
//   %#@pots@ by %2$@
//   [@pots=%1$lld plural=one] %arg pot
//   [@pots=%1$lld plural=other] %arg pots

export const VARIATIONS = ['device', 'plural', 'width'];

/** What `%#@name@` stands for: the argument that chooses its text. */
export interface Substitution {
  name: string;
  argNum?: string;
  formatSpecifier: string;
}

export interface Part {
  substitution?: Substitution;
  /** The variations that lead to the text, outermost first, such as `['plural', 'one']`. */
  cases: readonly (readonly [kind: string, name: string])[];
  text: string;
}

const CASE = `(?:${VARIATIONS.join('|')})=\\w{1,40}`;
const HEAD = /@(?<name>[^\]\n=]{1,200})=%(?:(?<argNum>\d{1,3})\$)?(?<formatSpecifier>[^\s\]]{0,20}) /.source;
const LABEL = new RegExp(`(?:^|\\n)\\[(?:${HEAD})?(?<cases>${CASE}(?: ${CASE}){0,4})\\] `, 'g');

const headOf = ({ name, argNum, formatSpecifier }: Substitution): string =>
  `@${name}=%${argNum ? `${argNum}$` : ''}${formatSpecifier}`;

/** Empty for the message's own text. */
export function labelOf({ substitution, cases }: Omit<Part, 'text'>): string {
  const words = [...(substitution ? [headOf(substitution)] : []), ...cases.map((each) => each.join('='))];
  return words.length > 0 ? `[${words.join(' ')}]` : '';
}

export const joinParts = (parts: readonly Part[]): string =>
  parts.map((part) => (part.cases.length > 0 ? `${labelOf(part)} ${part.text}` : part.text)).join('\n');

export function splitParts(value: string): Part[] {
  const labels = value.includes('=') ? [...value.matchAll(LABEL)] : [];
  const own =
    value.startsWith('[') && labels[0]?.index === 0 ? [] : [{ cases: [], text: value.slice(0, labels[0]?.index) }];
  const labelled = labels.map((label, at): Part => {
    const { name, argNum, formatSpecifier = '', cases = '' } = label.groups ?? {};
    return {
      ...(name && { substitution: { name, argNum, formatSpecifier } }),
      cases: cases.split(' ').map((each) => each.split('=') as [string, string]),
      text: value.slice(label.index + label[0].length, labels[at + 1]?.index),
    };
  });
  return [...own, ...labelled];
}

function rankOf({ substitution, cases }: Part): string {
  const place = (name: string) => (CATEGORIES as readonly string[]).indexOf(name);
  const ranks = cases.map(([kind, name]) => `${kind} ${name === 'other' ? '~' : `${place(name) + 1}${name}`}`);
  return [substitution?.name ?? '', ...ranks].join('\0');
}

/** The one order of a message's lines: its own texts, then each substitution by name, with `other` last. */
export const inOrder = <P extends Part>(parts: readonly P[]): P[] =>
  parts
    .map((part) => ({ part, rank: rankOf(part) }))
    .sort((a, b) => (a.rank < b.rank ? -1 : Number(a.rank > b.rank)))
    .map(({ part }) => part);

/** Why a catalog could not hold these lines as they are written. */
export function partsFault(parts: readonly Part[]): string | undefined {
  if (parts.length < 2) return undefined;
  const [seen, heads] = [new Set<string>(), new Map<string, string>()];
  for (const part of parts) {
    const { substitution } = part;
    const label = labelOf(part);
    if (seen.has(label)) return `There are two lines for ${label}. Keep one.`;
    seen.add(label);
    if (!substitution) continue;
    const head = heads.get(substitution.name) ?? headOf(substitution);
    if (head !== headOf(substitution)) return `${label} differs from the lines before it. Start each with [${head}.`;
    heads.set(substitution.name, head);
  }
  const sorted = inOrder(parts);
  if (sorted.every((part, at) => part === parts[at])) return undefined;
  return `The lines are out of order. Write them as: ${sorted.slice(0, 30).map(labelOf).filter(Boolean).join(', ')}.`;
}
