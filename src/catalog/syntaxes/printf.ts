import { broken, doubtful, type Message, type Problem, type Syntax, scan } from './syntax.ts';

/**
 * The space flag is left out, for "100% sure". So is a percent sign that joins a number to a word, as in the German
 * "100%ig", and one that starts a URL escape.
 */
const CONVERSION =
  /%%|(?!(?<=\d)%-?[a-z]{2})(?!%[2-7]\d[a-z]{2})%(?:(\d+)\$|\((\w+)\))?[-+0#,]?\d*(?:\.\d+)?(?:hh?|ll?|z)?([sdiufegxXcv@])/g;

const isNumeric = (written: string) => /[diufegxX]$/.test(written);
const hasLonePercent = ({ prose }: Message) => prose.includes('%');

export const printf: Syntax = {
  special: /[%<]/,
  tokens: CONVERSION,

  read(text) {
    let next = 1;
    const message = scan(text, CONVERSION, ([, position, name, type]) => type && (position ?? name ?? String(next++)));
    for (const [name, written] of message.placeholders) {
      if (!/[$(]/.test(written) && next > 2) message.placeholders.set(name, `${written} (argument ${name})`);
    }
    return message;
  },

  compare(source, target) {
    const problems: Problem[] = [];
    for (const [name, shown] of target.placeholders) {
      const [written = '', original] = [shown, source.placeholders.get(name)].map((text) => text?.split(' ')[0]);
      if (original === undefined || isNumeric(written) === isNumeric(original)) continue;
      const message =
        `Argument ${name} is ${original} in the source but ${written} here. ` +
        'To change the order, number the arguments, as in %2$s and %1$d.';
      problems.push((isNumeric(written) ? broken : doubtful)('placeholder', message));
    }
    if (source.placeholders.size > 0 && hasLonePercent(target) && !hasLonePercent(source)) {
      problems.push(doubtful('placeholder', 'A lone % may be read as a placeholder. Write %% for a percent sign.'));
    }
    return problems;
  },

  guide: () =>
    'printf messages. Keep every placeholder (%s, %d, %1$s, %(name)s) with its type letter. Placeholders without a ' +
    'number are filled in order: to change the order, number them all, as in %2$s and %1$d. In a string that has ' +
    'placeholders, write a percent sign as the source does, or else as %%. Keep HTML tags.',
};
