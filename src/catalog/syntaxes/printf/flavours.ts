/** What a conversion takes. `any` prints a value of every kind. */
export type Kind = 'text' | 'integer' | 'float' | 'any';

/** One language's way of writing printf placeholders, and what makes its formatter fail. */
export interface Flavour {
  /**
   * What follows the `%` of a conversion. It has the group `type`, and may have `position`, `name` and `previous`.
   * A `*` in it takes an argument of its own.
   */
  conversion: RegExp;
  /** The type letters of each kind. Any other letter takes no argument. */
  types: Partial<Record<Kind, string>>;
  /** How two arguments are numbered to swap them. Undefined where they cannot be. */
  swapped?: string;
  /** The app fails, or shows an error, when a value of the first kind goes to a conversion of the second. */
  rejects(given: Kind, taken: Kind): boolean;
  /** The formatter is known, so a `%` that starts no conversion is a fault and "100% sure" holds a conversion. */
  isStrict?: boolean;
  /** Every message is known to go through the formatter, and `msgfmt` compares its conversions with the source's. */
  isFlagged?: boolean;
  /** `%d`, `%u` and `%ld` take different types. */
  tellsSizes?: boolean;
  /** An argument without a number follows the last one that was used, with a number or not. */
  continuesFromPosition?: boolean;
  /** It fails when an argument is left over, unless they are numbered or named. */
  needsEveryArgument?: boolean;
  /** Conversions with and without a number or name cannot share a message. */
  forbidsMixing?: boolean;
}

export const isNumber = (kind: Kind) => kind === 'integer' || kind === 'float';
const textAsNumber = (given: Kind, taken: Kind) => !isNumber(given) && isNumber(taken);
const anyOtherKind = (given: Kind, taken: Kind) => given !== taken && given !== 'any' && taken !== 'any';
const SWAPPED = '%2$s and %1$d';

/** For messages whose formatter is unknown: what the others have in common. */
export const COMMON: Flavour = {
  conversion:
    /(?:(?<position>\d{1,3}(?=\$)|\[\d{1,3}\])\$?|\((?<name>\w+)\))?[-+0#,]?\d{0,4}(?:\.\d{1,4})?(?:hh?|ll?|z)?(?<type>[sdiufegxXcv@])/,
  types: { text: 'scv@', integer: 'diuxX', float: 'feg' },
  swapped: SWAPPED,
  rejects: textAsNumber,
};

export const C: Flavour = {
  conversion:
    /(?:(?<position>\d{1,3})\$)?[-+ #0'I]{0,6}(?:\d{1,4}|\*)?(?:\.(?:\d{0,4}|\*))?(?:hh?|ll?|[Lqjzt])?(?<type>[sScCdiuoxXfFeEgGaApm])/,
  types: { text: 'sSp', integer: 'cCdiuoxX', float: 'fFeEgGaA' },
  swapped: SWAPPED,
  rejects: anyOtherKind,
  isStrict: true,
  forbidsMixing: true,
};

/** `String(format:)` and `NSString`, which add `%@` to C's. */
export const APPLE: Flavour = {
  ...C,
  conversion:
    /(?:(?<position>\d{1,3})\$)?[-+ #0']{0,6}(?:\d{1,4}|\*)?(?:\.(?:\d{0,4}|\*))?(?:hh?|ll?|[Lqjzt])?(?<type>[@sScCdDiuUoOxXfFeEgGaAp])/,
  types: { text: '@sSp', integer: 'cCdDiuUoOxX', float: 'fFeEgGaA' },
  swapped: '%2$@ and %1$d',
  forbidsMixing: false,
};

/** The `%` operator. */
export const PYTHON: Flavour = {
  conversion:
    /(?:\((?<name>[^()]{0,80})\))?[-+ #0]{0,6}(?:\d{1,4}|\*)?(?:\.(?:\d{0,4}|\*))?[hlL]?(?<type>[sracdiuoxXfFeEgG])/,
  types: { any: 'sra', integer: 'cdiuoxX', float: 'fFeEgG' },
  rejects: textAsNumber,
  isStrict: true,
  needsEveryArgument: true,
  forbidsMixing: true,
};

/** PHP's `sprintf`. */
export const PHP: Flavour = {
  conversion: /(?:(?<position>\d{1,3})\$)?(?:[-+ 0]|'.){0,6}\d{0,4}(?:\.\d{0,4})?l?(?<type>[sbcduoxXfFeEgG])/,
  types: { text: 's', integer: 'bcduoxX', float: 'fFeEgG' },
  swapped: SWAPPED,
  rejects: anyOtherKind,
  isStrict: true,
};

/** `String.format`, which Android's `getString` calls. */
export const JAVA: Flavour = {
  conversion:
    /(?:(?<position>\d{1,3})\$|(?<previous><))?[-+ #0,(]{0,6}\d{0,4}(?:\.\d{1,4})?(?<type>[sSbBhHcCdoxXfeEgGaAn]|[tT](?=[A-Za-z]))(?:(?<=[tT])[A-Za-z])?/,
  types: { any: 'sSbBhH', text: 'tT', integer: 'cCdoxX', float: 'feEgGaA' },
  swapped: SWAPPED,
  rejects: (given, taken) => given !== taken && taken !== 'any',
  isStrict: true,
};

/** `fmt.Sprintf`, which writes its complaints into the text, as in `%!d(string=Ann)`. */
export const GO: Flavour = {
  conversion:
    /[-+ #0]{0,6}(?:\d{1,4}|\*)?(?:\.(?:\d{0,4}|\*))?(?<position>\[\d{1,3}\])?(?<type>[vTsqwtdbcoOUxXfFeEgGp])/,
  types: { any: 'vTqxXp', text: 'swt', integer: 'dbcoOU', float: 'fFeEgG' },
  swapped: '%[2]s and %[1]d',
  rejects: anyOtherKind,
  isStrict: true,
  continuesFromPosition: true,
  needsEveryArgument: true,
};
