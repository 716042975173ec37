const ADDRESS = /\b[a-z][a-z+]*:\/\/\S*|\b(?:mailto|tel|data):\S+|\bwww\.\S+|[\w.+-]{1,64}@[\w-]+\.[\w.-]+/gi;
/** One token in snake_case or camelCase, a dotted name, a path, a colour or a selector. */
const TOKEN =
  /^(?:[\w$-]*(?:_|\w[.:]\w)[\w$.:/…-]*(?<![.:])|[a-z]{2,}[A-Z]\w*|(?:\.{0,2}\/|[#.@]|--)[\w-]\S*|\S+\/\S+\/\S*)$/;
const WORD = /\p{L}\p{M}*\p{L}|\p{Lo}/u;
const CODE = /[{};=<>\\|_`]|\w\(|\b(?:sans-serif|monospace|system-ui)\b|^(?:Bearer|Basic) ?\S*$|^M ?-?\d/;
const SQL = /^(?:SELECT|INSERT|UPDATE|DELETE|CREATE|ALTER|DROP|WITH|GET|POST|PUT|PATCH) /;
const DATE_FORMAT = /^(?:[YyMDdEHhmsaAZzo]+\b[\s,.:/-]*)+$/;

/** Whether text in a place that people see has anything to translate. */
export function hasWords(text: string): boolean {
  const rest = text.replace(ADDRESS, ' ').trim();
  return WORD.test(rest) && !TOKEN.test(rest);
}

/** It starts as a label does: with a capital, or in a script that has none. */
export const isLabel = (text: string): boolean =>
  hasWords(text) && /^[^\p{L}]*(?:\p{Lu}.*\p{Ll}|\p{Lo})/su.test(text) && !CODE.test(text) && !DATE_FORMAT.test(text);

/** Whether a string that could be anything reads like words for people. */
export function isSentence(text: string): boolean {
  if (!hasWords(text) || CODE.test(text) || SQL.test(text)) return false;
  if (/\p{Lo}{2}/u.test(text)) return true;
  const words = text.split(/\s+/).filter((word) => /^\P{L}?[\p{L}\p{M}'’]+[.,:!?…)]*$/u.test(word));
  const isClosed = /\p{L}[.!?…]+$/u.test(text.trim());
  return words.length > 1 ? isLabel(text) || isClosed : isLabel(text) && isClosed;
}

const ATTRIBUTES =
  /^(?:alt|title|placeholder|label|aria-?(?:label|description|placeholder|roledescription|valuetext))$/i;
const LAST_WORDS =
  /^(?:label|title|subtitle|text|description|message|heading|header|caption|tooltip|hint|placeholder)$/i;

/** An attribute that people see or hear. A component's props count by their names. */
export const isTextAttribute = (name: string, tag: string): boolean =>
  ATTRIBUTES.test(name) || (isComponent(tag) && isTextName(name));

export const isTextName = (name: string): boolean =>
  LAST_WORDS.test(name.split(/[-_]|(?=[A-Z])/).at(-1) ?? '') && !/^(?:data-|v-)/.test(name);

/** One lower-case word in a component's prop is more likely an option, as in `<Image placeholder="blur">`. */
export const isOption = (name: string, tag: string, text: string): boolean =>
  isComponent(tag) && /^[a-z][\w-]*$/.test(text) && !/^(?:alt|aria-?label)$/i.test(name);

export const isComponent = (tag: string): boolean => /^[A-Z]|[.-]/.test(tag);

const tags = (names: string) => new Set(names.split(' '));

export const INLINE = tags('a abbr b bdi bdo big cite del dfn em i ins mark q s small span strong sub sup time u');
/** Elements that belong to a sentence when they are inside it, but not when they are at its start or end. */
export const WIDGETS = tags('br button img input meter output progress select svg textarea wbr');
/** Elements whose content is never translated. */
export const VERBATIM = tags('code kbd samp var');

const UNTRANSLATED = tags('pre script style Script T Trans Translation FormattedMessage i18n i18n-t I18nT');

/** Whether an element can stand inside a sentence. */
export const flowsInText = (tag: string): boolean =>
  INLINE.has(tag) || VERBATIM.has(tag) || WIDGETS.has(tag) || isComponent(tag);

export const looksLikeKey = (text: string): boolean => /^[\w-]+(?:\.[\w-]+)+$/.test(text);

/** Whether to skip an element and all inside it. `attribute` returns an attribute's text, or '' if it has no value. */
export function isOffLimits(tag: string, attribute: (name: string) => string | undefined): boolean {
  const isMarked = attribute('data-no-translate') !== undefined || attribute('translate') === 'no';
  return isMarked || VERBATIM.has(tag) || UNTRANSLATED.has(tag);
}

/** Whether an element's own text is the loader's to fill, or an icon font's name for a glyph. */
export const hasForeignText = (attribute: (name: string) => string | undefined): boolean =>
  looksLikeKey(attribute('data-label') ?? '') ||
  /\bmaterial-(?:icons|symbols)/.test(attribute('class') ?? attribute('className') ?? '');

export const isDecoration = (name: string): boolean =>
  /icon|spinner|loader|logo|avatar|chevron|arrow|svg|badge|checkbox|input|switch|radio|button|btn/i.test(name);

/** Whether the content of a `<meta>` with this name or property is shown, as in a search result. */
export const isShownMeta = (subject: string | undefined): boolean =>
  /(?:^|:)(?:title|description)$/i.test(subject ?? '');

/** A button's value is its label, and is sent with the form only if the button has a name. */
export const showsValue = (tag: string, type: string | undefined, hasName: boolean): boolean =>
  tag === 'input' && /^(?:button|reset|submit)$/i.test(type ?? '') && !hasName;
