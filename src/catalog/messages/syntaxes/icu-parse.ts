import { type MessageFormatElement, parse } from '@formatjs/icu-messageformat-parser';
import { excerpt } from '../dialect.ts';

export interface ParsedIcu {
  elements: MessageFormatElement[];
  fault?: string;
  /** False when the text parses only with its tags taken as plain HTML, as ICU libraries other than FormatJS do. */
  ownsTags: boolean;
}

/** A tag with attributes or one that HTML never closes, as opposed to a tag that someone forgot to close. */
export const HTML = /<[a-z][\w-]*\s+[\w:-]+=|<(?:br|hr|wbr)\s*>/i;

/** FormatJS's error names, by what they have in common. */
const ADVICE: [RegExp, string][] = [
  [/MISSING_OTHER/, 'A plural or select has no "other" branch. Add one, and keep that name in English'],
  [/DUPLICATE/, 'A branch is named twice. Remove or rename one'],
  [/CLOSING_BRACE/, 'A { is not closed. Add the }'],
  [/SELECTOR|OPTIONS|OFFSET/, 'A branch is malformed. Write each as a name and its text, like one {…} other {…}'],
  [/ARGUMENT_TYPE/, 'An argument has no known type. Write plural, select, selectordinal, number, date or time'],
  [/STYLE|SKELETON/, "A number or date format is malformed. Copy the source's"],
  [/ARGUMENT/, "An argument is malformed. Write {name} with no space in the name, or '{' for a brace itself"],
  [/TAG/, 'A tag is malformed or has no partner. Write <name>…</name>, without attributes'],
];

function explain(error: unknown, text: string): string {
  if (error instanceof RangeError) return 'The message is nested too deeply. Split it into several.';
  const name = error instanceof Error ? error.message : '';
  const advice = ADVICE.find(([kind]) => kind.test(name))?.[1] ?? `This is not valid ICU (${name})`;
  const at = (error as { location?: { start: { offset: number } } }).location?.start.offset ?? text.length;
  const place = at < text.length - 1 ? `at ${excerpt(text, at)}` : 'at the end';
  return `${advice.replace('. ', ` (${place.replaceAll('$', '$$$$')}). `)}.${
    /'[{}<#]/.test(text) ? " An apostrophe before {, }, < or # starts a quotation: write '' or ’ there." : ''
  }`;
}

/** `tags` says whether tags are part of the syntax; left out, they are if the text parses that way. */
export function parseIcu(
  text: string,
  { tags, captureLocation }: { tags?: boolean; captureLocation?: boolean },
): ParsedIcu {
  const ownsTags = tags ?? true;
  try {
    const options = { ignoreTag: !ownsTags, captureLocation, shouldParseSkeletons: false };
    return { elements: parse(text, options), ownsTags };
  } catch (error) {
    if (tags === undefined && HTML.test(text)) return parseIcu(text, { tags: false, captureLocation });
    return { elements: [], fault: explain(error, text), ownsTags };
  }
}
