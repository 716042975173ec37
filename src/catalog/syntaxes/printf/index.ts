import { broken, doubtful, excerpt, type Message, type Problem, type Syntax, scan } from '../syntax.ts';
import { COMMON, type Flavour, isNumber, type Kind } from './flavours.ts';

interface Use {
  /** The argument's number, from 1, or its name. */
  argument: string;
  kind: Kind;
  written: string;
  /** The conversion says which argument it takes. */
  isExplicit: boolean;
}

interface PrintfMessage extends Message {
  uses: readonly Use[];
}

/** What is prose in a text that may never be formatted: "100% sure", the German "100%ig", and an escape in a URL. */
const PROSE = /(?! |(?<=\d%)-?[a-z]{2}|[2-7]\d[a-z]{2}|[2-7][\dA-F](?![$.a-z\d])|[C-F][\dA-F]%)/.source;

const hasLonePercent = ({ prose }: Message) => prose.includes('%');

/** Only a text with arguments is sure to go through the formatter. */
const isFormatted = (source: PrintfMessage) => source.uses.length > 0 && !hasLonePercent(source);

function readWith(pattern: RegExp, text: string, flavour: Flavour): PrintfMessage {
  const uses: Use[] = [];
  let [next, last] = [1, ''];
  const { prose } = scan(text, pattern, ({ 0: written, groups: { position, name, previous, type } = {} }) => {
    const kind = (Object.keys(flavour.types) as Kind[]).find((each) => type && flavour.types[each]?.includes(type));
    if (!kind) return undefined;
    for (const _ of written.match(/\*/g) ?? []) {
      uses.push({ argument: String(next++), kind: 'integer', written, isExplicit: false });
    }
    const number = position === undefined ? undefined : Number(position.replace(/\D/g, ''));
    const explicit = previous ? last : (name ?? number?.toString());
    if (number !== undefined && flavour.continuesFromPosition) next = number + 1;
    last = explicit ?? String(next++);
    uses.push({ argument: last, kind, written, isExplicit: explicit !== undefined });
    return undefined;
  });
  const placeholders = new Map<string, string>();
  for (const { argument, written, isExplicit } of uses) {
    if (placeholders.has(argument)) continue;
    placeholders.set(argument, isExplicit || uses.length === 1 ? written : `${written} (argument ${argument})`);
  }
  const numbers = placeholders.size === 1 ? uses : uses.filter(({ kind }) => kind === 'integer');
  const count = new Set(numbers.map(({ argument }) => argument)).size === 1 ? numbers[0]?.argument : undefined;
  return { text, prose, placeholders, uses, count };
}

/** What `msgfmt` tells apart in a conversion: its size, its sign and its kind. */
const exactType = ({ written, kind }: Use, flavour: Flavour) =>
  flavour.tellsSizes
    ? (/(?:hh?|ll?|[Lqjzt])?.$/.exec(written)?.[0] ?? '')
        .replace('i', 'd')
        .replace(/[oxX]/, 'u')
        .replace(/[FeEgGaA]/, 'f')
    : kind;

function typeProblems(source: PrintfMessage, target: PrintfMessage, flavour: Flavour): Problem[] {
  const { rejects, swapped, isStrict, isFlagged } = flavour;
  const typeOf = (use: Use) => use.argument + (isFlagged ? exactType(use, flavour) : use.kind);
  const given = new Map(source.uses.toReversed().map((use) => [use.argument, use]));
  const own = new Set(source.uses.map(typeOf));
  const fix = swapped ? `To change the order, number the arguments, as in ${swapped}.` : "Keep the source's order.";
  return target.uses.flatMap((use) => {
    const original = given.get(use.argument);
    if (!original || own.has(typeOf(use))) return [];
    const isRejected = isFlagged || rejects(original.kind, use.kind);
    if (!isRejected && (isNumber(use.kind) === isNumber(original.kind) || (isStrict && use.kind === 'any'))) return [];
    const message = `Argument ${use.argument} is ${original.written} in the source but ${use.written} here. ${fix}`;
    return (isRejected ? broken : doubtful)('placeholder', message);
  });
}

const isMixed = ({ uses }: PrintfMessage) => new Set(uses.map(({ isExplicit }) => isExplicit)).size > 1;

function formatProblems(source: PrintfMessage, target: PrintfMessage, flavour: Flavour): Problem[] {
  const problems: Problem[] = [];
  if (hasLonePercent(target)) {
    const place = excerpt(target.prose, target.prose.indexOf('%'));
    problems.push(
      flavour.isStrict
        ? broken('placeholder', `The % at ${place} starts no placeholder. Write %% for a percent sign.`)
        : doubtful('placeholder', 'A lone % may be read as a placeholder. Write %% for a percent sign.'),
    );
  }
  if (flavour.forbidsMixing && isMixed(target) && !isMixed(source)) {
    problems.push(
      broken('placeholder', 'Only some placeholders say which argument they take. Make all of them say it.'),
    );
  }
  const isByName = source.uses.some(({ argument }) => !/^\d+$/.test(argument));
  const isInOrder = !isByName && !target.uses.some(({ isExplicit }) => isExplicit);
  if (flavour.needsEveryArgument && isInOrder && target.uses.length < source.placeholders.size) {
    const all = [...source.placeholders.values()].join(', ');
    problems.push({
      ...broken('placeholder', `An argument is left over, which the formatter rejects. Use ${all}.`),
      isAboutOmission: !flavour.isFlagged,
    });
  }
  return problems;
}

/** The syntax of one language's printf. Formats and libraries choose theirs from `flavours.ts`. */
export function printfOf(flavour: Flavour): Syntax<PrintfMessage> {
  const lenient = new RegExp(`%%|%${PROSE}${flavour.conversion.source}`, 'g');
  const exact = flavour.isStrict ? new RegExp(`%%|%${flavour.conversion.source}`, 'g') : lenient;
  const order = flavour.swapped ? `to change the order, number them all, as in ${flavour.swapped}` : 'keep that order';
  return {
    special: /[%<]/,
    tokens: lenient,

    read: (text, source) =>
      readWith(
        flavour.isFlagged || (source && isFormatted(source) && text !== source.text) ? exact : lenient,
        text,
        flavour,
      ),

    compare: (source, target) => [
      ...typeProblems(source, target, flavour),
      ...(isFormatted(source) || (flavour.isFlagged && !hasLonePercent(source))
        ? formatProblems(source, target, flavour)
        : []),
    ],

    guide: () =>
      'printf messages. Keep every placeholder, such as %s or %d, with its type letter and any number or name. ' +
      `Placeholders without one are filled in order: ${order}. In a string that has placeholders, write a percent ` +
      'sign as the source does, or else as %%. Keep HTML tags.',
  };
}

export const printf = printfOf(COMMON);
