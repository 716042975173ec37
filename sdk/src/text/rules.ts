// What counts as a page's text. The service's HTML and the browser's DOM follow the same rules, and so share drafts.

export const MOST_TEXTS = 500;
export const MOST_CHARACTERS = 10_000;

const names = (list: string) => new Set(list.split(' '));

/** Elements that can stand around a few words of a sentence. */
export const INLINE = names(
  'a abbr b bdi bdo cite data del dfn em font i ins mark q s small span strong sub sup time u',
);

/** Elements that stand in a sentence as one piece. */
export const PIECES = names('br wbr img input code kbd samp var svg math');

const CODE = names(
  'script style pre code kbd samp var svg math textarea template iframe noembed noframes xmp plaintext listing',
);

export const READ_ATTRIBUTES = ['alt', 'title', 'placeholder', 'label', 'aria-label', 'aria-description'];

type Attribute = (name: string) => string | null | undefined;

/** Whether the page says that nothing of an element may be translated. */
export const isOptedOut = (attribute: Attribute): boolean =>
  attribute('data-no-translate') != null ||
  attribute('translate')?.toLowerCase() === 'no' ||
  /(?:^|\s)notranslate(?:\s|$)/.test(attribute('class') ?? '');

/** Whether an element's content stays: code, what a visitor types, and an option whose text is what its form sends. */
export const isKept = (tag: string, attribute: Attribute): boolean =>
  CODE.has(tag) ||
  isOptedOut(attribute) ||
  (attribute('contenteditable') ?? 'false') !== 'false' ||
  (tag === 'option' && attribute('value') == null);

export const hasWords = (text: string): boolean => /\p{L}/u.test(text);

/** As a browser shows it. A no-break space is no such space. */
export const collapsed = (text: string): string => text.replace(/[ \t\n\r\f]+/g, ' ');

/** The tags that stand for a sentence's elements: `<t1>` and `</t1>`. Splitting by it keeps them. */
export const TAG = /(<\/?t\d+>)/;

/** Neighbouring elements with no words between them are one phrase only if they are mere emphasis, unlike a menu's links. */
export const isOnePhrase = (tags: readonly string[]): boolean =>
  tags.length > 1 && tags.every((tag) => tag !== 'a' && tag !== 'span');

/** Gives a translation the space that its source has at either end. */
export const withSpaceOf = (source: string, text: string): string =>
  source.slice(0, source.length - source.trimStart().length) + text + source.slice(source.trimEnd().length);
