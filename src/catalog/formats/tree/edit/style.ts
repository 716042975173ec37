import { beforeBreak, lineEnd } from '../../text.ts';
import type { Collection, Member, Tree } from '../nodes.ts';

export type Quoting = 'plain' | 'single' | 'double';

/** How a file is written, where neither it nor its source shows otherwise. */
export const DEFAULT_STYLE = {
  eol: '\n',
  finalNewline: true,
  indent: '  ',
  /** How far a YAML list is indented under its key. */
  listIndent: '  ',
  keys: 'plain' as Quoting,
  values: 'plain' as Quoting,
  /** The quotes for what cannot be plain. */
  quotes: 'double' as Exclude<Quoting, 'plain'>,
  /** What separates a JSON key from its value. */
  colon: ': ',
  /** A JSON file on one line. */
  oneLine: false,
  /** Whether a JSON list of strings goes on one line: never, always, or where it fits. */
  lists: undefined as 'spread' | 'packed' | 'fitted' | undefined,
  width: 80,
  trailingComma: false,
  escapeUnicode: false,
  escapeSlash: false,
  /** A blank line between Hugo's items. */
  spaced: false,
};

export type Style = typeof DEFAULT_STYLE;

/** Takes each trait from the majority, so that one odd line sets no example. */
export class Poll {
  private readonly tallies = new Map<keyof Style, Map<unknown, { votes: number }>>();

  vote<Trait extends keyof Style>(trait: Trait, value: Style[Trait]): void {
    const tally = this.tallies.get(trait);
    const box = tally?.get(value);
    if (box) box.votes++;
    else this.tallies.set(trait, (tally ?? new Map()).set(value, { votes: 1 }));
  }

  result(): Partial<Style> {
    const winnerOf = (tally: Map<unknown, { votes: number }>) =>
      [...tally].sort((a, b) => b[1].votes - a[1].votes)[0]?.[0];
    return Object.fromEntries([...this.tallies].map(([trait, tally]) => [trait, winnerOf(tally)]));
  }
}

/** Votes on the traits that one member of a collection shows. `owner` is the member whose value the collection is. */
export type Observer = (tree: Tree, member: Member, collection: Collection, owner: Member, poll: Poll) => void;

/** The traits that a file gives evidence of. */
export function observeStyle(tree: Tree, observe: Observer): Partial<Style> {
  const { text, top } = tree;
  const poll = new Poll();
  const visit = (owner: Member) => {
    const { value } = owner;
    if (value.kind !== 'map' && value.kind !== 'list') return;
    let previous: Member | undefined;
    for (const member of value.members) {
      observe(tree, member, value, owner, poll);
      if (value.keyed && previous)
        poll.vote('spaced', /\n[ \t]*\r?\n/.test(text.slice(previous.value.end, member.start)));
      previous = member;
      visit(member);
    }
  };
  visit(top);

  const firstBreak = lineEnd(text, 0);
  if (firstBreak < text.length)
    poll.vote('eol', text.startsWith('\r\n', firstBreak) ? '\r\n' : text.charAt(firstBreak));
  if (text) poll.vote('finalNewline', beforeBreak(text, text.length) < text.length);
  return poll.result();
}
