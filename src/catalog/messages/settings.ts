import type { Entry } from '../formats/types.ts';

const WIDTH = 'long short narrow';
const DIGITS = 'numeric 2-digit';
const LENGTH = 'full long medium short';

/** The options of `Intl.DateTimeFormat` and `Intl.NumberFormat`, and the words that each takes. */
const INTL_OPTIONS = new Map(
  Object.entries({
    weekday: WIDTH,
    era: WIDTH,
    dayPeriod: WIDTH,
    year: DIGITS,
    month: `${DIGITS} ${WIDTH}`,
    day: DIGITS,
    hour: DIGITS,
    minute: DIGITS,
    second: DIGITS,
    dateStyle: LENGTH,
    timeStyle: LENGTH,
    hourCycle: 'h11 h12 h23 h24',
    timeZoneName: 'long short shortOffset longOffset shortGeneric longGeneric',
    style: 'decimal currency percent unit',
    notation: 'standard scientific engineering compact',
    compactDisplay: 'short long',
    unitDisplay: WIDTH,
    currencyDisplay: 'code symbol narrowSymbol name',
    currencySign: 'standard accounting',
    signDisplay: 'auto always exceptZero negative never',
    useGrouping: 'auto always min2',
    dir: 'ltr rtl',
    direction: 'ltr rtl',
  }).map(([name, words]) => [name, words.split(' ')]),
);
/** These take any code, so they are options only beside one of the above. */
const OPEN_OPTIONS = new Set(['currency', 'unit', 'timeZone', 'calendar', 'numberingSystem']);

const ICON_KEY = /^icon(?:[_-]?(?:name|class|id))?$|[a-z]Icon$|[_-]icon$/i;
const ICON_NAME = /^[a-z][a-z\d]*(?:[_:-][a-z\d]+)*$|^(?:fa[a-z]?|mdi|bi|pi) [a-z]+-[a-z\d -]+$/;
const DATE_FIELD =
  /^(?:[Yy]{2}|[Yy]{4}|M{1,4}|L{1,4}|[Dd]{1,4}|[Dd]o|E{1,4}|[HhKk]{1,2}|mm?|ss?|S{1,3}|[aA]{1,3}|[zZ]{1,4}|T)$/;
const OTHER_SETTING = /^(?:#[\da-fA-F]{6}|\^\S*[\]\\+*)}]\S{0,20}\$)$/;
const MAX_LENGTH = 100;

function isDatePattern(value: string): boolean {
  if (!/yy|YY|MM|mm/.test(value) || !/^[A-Za-z ,./:-]+$/.test(value)) return false;
  const fields = value.match(/[A-Za-z]+/g) ?? [];
  return fields.length > 1 && fields.every((field) => DATE_FIELD.test(field));
}

function isIcon(name: string, value: string): boolean {
  if (!ICON_KEY.test(name) || !ICON_NAME.test(value) || /icon$/.test(value)) return false;
  // `alt_icon: close` may be the icon's label, so under such a key a lone word is text.
  return /^icon$/i.test(name) || /[_:-]/.test(value);
}

/** Tells the values that are settings, not sentences: `Intl` options, icons' names, patterns and colours. */
export function settingFinder(entries: readonly Entry[]): (entry: Entry) => boolean {
  const nameOf = ({ key }: Entry) => key.slice(key.lastIndexOf('.') + 1);
  const parentOf = ({ key }: Entry) => key.slice(0, key.lastIndexOf('.') + 1);
  const isOption = (entry: Entry) => INTL_OPTIONS.get(nameOf(entry))?.includes(entry.value) === true;
  const optionSets = new Set(entries.filter(isOption).map(parentOf));
  return (entry) => {
    const { value } = entry;
    if (value.length > MAX_LENGTH) return false;
    const isOpenOption =
      OPEN_OPTIONS.has(nameOf(entry)) &&
      optionSets.has(parentOf(entry)) &&
      /^(?:[A-Z]{3}|[a-z-]+|\w+\/[\w/]+)$/.test(value);
    return (
      isOption(entry) ||
      isOpenOption ||
      isIcon(nameOf(entry), value) ||
      isDatePattern(value) ||
      OTHER_SETTING.test(value)
    );
  };
}
