import { beforeBreak, columnOf, indentBefore, lineEnd, spacesAfter } from '../text.ts';
import type { Collection, Member, Tree } from '../tree.ts';

export type Quoting = 'plain' | 'single' | 'double';

/** How a file is written. */
export interface Style {
  eol: string;
  finalNewline: boolean;
  /** One level of indent. */
  indent: string;
  /** How far a YAML list is indented under its key. */
  listIndent: string;
  keys: Quoting;
  values: Quoting;
  /** The quotes for what cannot be plain. */
  quotes: 'single' | 'double';
  /** What separates a JSON key from its value. */
  colon: string;
  /** A JSON file on one line. */
  oneLine: boolean;
  trailingComma: boolean;
  escapeUnicode: boolean;
  escapeSlash: boolean;
  /** A blank line between Hugo's items. */
  spaced: boolean;
}

export const DEFAULT_STYLE: Style = {
  eol: '\n',
  finalNewline: true,
  indent: '  ',
  listIndent: '  ',
  keys: 'plain',
  values: 'plain',
  quotes: 'double',
  colon: ': ',
  oneLine: false,
  trailingComma: false,
  escapeUnicode: false,
  escapeSlash: false,
  spaced: false,
};

const QUOTING: Record<string, Quoting> = { '"': 'double', "'": 'single' };

/** Takes each trait from the majority, so that one odd line sets no example. */
class Poll {
  private readonly votes = new Map<keyof Style, Map<unknown, number>>();

  vote<Trait extends keyof Style>(trait: Trait, value: Style[Trait]): void {
    const tally = this.votes.get(trait) ?? new Map<unknown, number>();
    this.votes.set(trait, tally.set(value, (tally.get(value) ?? 0) + 1));
  }

  result(): Partial<Style> {
    const winners = [...this.votes].map(([trait, tally]) => [trait, [...tally].sort((a, b) => b[1] - a[1])[0]?.[0]]);
    return Object.fromEntries(winners);
  }
}

function observeYaml(text: string, parent: Collection, member: Member, poll: Poll): void {
  const { value } = member;
  if (value.kind === 'scalar' && value.isText) {
    // Hugo's ids are often plain beside quoted translations.
    if (member.name === 'id') return;
    const quoting = QUOTING[text.charAt(value.start)] ?? 'plain';
    poll.vote('values', quoting);
    if (quoting !== 'plain') poll.vote('quotes', quoting);
  }
  if (parent.kind !== 'map') return;
  // A root key such as "no" is quoted because it has to be.
  if (value.kind === 'scalar' && value.isText) poll.vote('keys', QUOTING[text.charAt(member.start)] ?? 'plain');
  if ((value.kind === 'map' || value.kind === 'list') && !value.flow && lineEnd(text, member.lead) < value.start) {
    const step = columnOf(text, value.start) - columnOf(text, member.start);
    poll.vote(value.kind === 'map' ? 'indent' : 'listIndent', ' '.repeat(Math.max(step, 0)));
  }
}

function observeJson(text: string, collection: Collection, owner: Member, poll: Poll): void {
  const [first] = collection.members;
  if (!first) return;
  const [outer, inner] = [indentBefore(text, owner.start), indentBefore(text, first.start)];
  if (outer !== undefined && inner?.startsWith(outer)) poll.vote('indent', inner.slice(outer.length));
  const last = collection.members.at(-1)?.value.end ?? 0;
  if (inner !== undefined) poll.vote('trailingComma', text[spacesAfter(text, last)] === ',');
  const colon = /[ \t]*:[ \t]*$/.exec(text.slice(first.start, first.value.start))?.[0];
  if (collection.kind === 'map' && colon) poll.vote('colon', colon);
}

function observeEscapes(text: string, poll: Poll): void {
  const escaped = /(?<!\\)\\u(?!00[\dab]|20|fe)[\da-f]{4}/i.test(text);
  if (/[^\0-\x7f]/.test(text)) poll.vote('escapeUnicode', false);
  else if (escaped) poll.vote('escapeUnicode', true);
  if (text.includes('/')) poll.vote('escapeSlash', !/(?<!\\)\//.test(text));
}

/** The traits that a file gives evidence of. */
export function observeStyle({ text, top, format }: Tree): Partial<Style> {
  const poll = new Poll();
  const visit = (owner: Member) => {
    const { value } = owner;
    if (value.kind !== 'map' && value.kind !== 'list') return;
    if (format === 'json') observeJson(text, value, owner, poll);
    for (const [index, member] of value.members.entries()) {
      if (format === 'yaml') observeYaml(text, value, member, poll);
      const previous = value.keyed && value.members[index - 1];
      if (previous) poll.vote('spaced', /\n[ \t]*\r?\n/.test(text.slice(previous.value.end, member.start)));
      visit(member);
    }
  };
  visit(top);

  const firstBreak = lineEnd(text, 0);
  if (firstBreak < text.length)
    poll.vote('eol', text.startsWith('\r\n', firstBreak) ? '\r\n' : text.charAt(firstBreak));
  if (text) poll.vote('finalNewline', beforeBreak(text, text.length) < text.length);
  if (format === 'json' && 'members' in top.value && top.value.members.length > 0) {
    poll.vote('oneLine', lineEnd(text, top.value.start) >= top.value.end);
    observeEscapes(text, poll);
  }
  return poll.result();
}
