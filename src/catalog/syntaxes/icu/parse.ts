import { type MessageFormatElement, parse } from '@formatjs/icu-messageformat-parser';
import { messageOf } from '../../errors.ts';
import { excerpt } from '../syntax.ts';
import { QUOTING } from './outline.ts';

export interface ParsedIcu {
  elements: MessageFormatElement[];
  fault?: string;
  /** False when the text parses only with its tags taken as plain HTML, as ICU libraries other than FormatJS do. */
  ownsTags: boolean;
}

/** A tag with attributes or one that HTML never closes, as opposed to a tag that someone forgot to close. */
export const HTML = /<[a-z][\w-]*\s+[\w:-]+=|<(?:br|hr|wbr)\s*>/i;

/** FormatJS's error names, by what they have in common. */
const ADVICE: [name: RegExp, cause: string, fix: string][] = [
  [/MISSING_OTHER/, 'A plural or select ends with no "other" branch', 'Add other {…}, with no comma between branches'],
  [/DUPLICATE/, 'A branch is named twice', 'Remove or rename one'],
  [/CLOSING_BRACE/, 'A { is not closed', 'Add the }, and close each tag in the branch that opens it'],
  [/SELECTOR|OPTIONS|OFFSET/, 'A branch is malformed', 'Write each as a name and its text, like one {…} other {…}'],
  [/ARGUMENT_TYPE/, 'An argument has no known type', 'Write plural, select, selectordinal, number, date or time'],
  [/STYLE|SKELETON/, 'A number or date format is malformed', "Copy the source's"],
  [/ARGUMENT/, 'An argument is malformed', "Write {name} in single braces, or '{' for a brace itself"],
  [
    /TAG/,
    'A tag is malformed or has no partner',
    "Write <name>…</name> without attributes, or '<' for the sign itself",
  ],
];

function explain(error: unknown, text: string): string {
  if (error instanceof RangeError) return 'The message is nested too deeply. Split it into several.';
  const name = messageOf(error);
  const [, cause, fix] = ADVICE.find(([kind]) => kind.test(name)) ?? [name, `ICU rejects this: ${name}`, 'Correct it'];
  const at = (error as { location?: { start: { offset: number } } }).location?.start.offset ?? text.length;
  const place = at < text.length - 1 ? excerpt(text, at) : 'the end';
  const quoting = QUOTING.test(text) ? " An apostrophe before {, }, < or # starts a quotation: write '' or ’." : '';
  return `${cause}, at ${place}. ${fix}.${quoting}`;
}

/** `tags` says whether tags are part of the syntax; left out, they are if the text parses that way. */
export function parseIcu(text: string, tags?: boolean): ParsedIcu {
  const ownsTags = tags ?? true;
  try {
    // The parser always records locations, so keeping them is faster than having it delete them.
    const options = { ignoreTag: !ownsTags, captureLocation: true, shouldParseSkeletons: false };
    return { elements: parse(text, options), ownsTags };
  } catch (error) {
    if (tags === undefined && HTML.test(text)) return parseIcu(text, false);
    return { elements: [], fault: explain(error, text), ownsTags };
  }
}
