import { oncePer } from '../once.ts';
import { broken, doubtful, type Message, type Problem } from '../syntaxes/syntax.ts';

export interface Expected {
  /** The source text that the translation stands for. */
  source: Message;
  /** Whether the app passes this value. */
  isPassed(name: string): boolean;
  /** Whether this form can do without the value. */
  isSpare(name: string): boolean;
}

/** Names with some of a placeholder's punctuation left on them, such as `{name}` for `%{name}`, or `% name%`. */
const REMAINS =
  /(?:\{|%<|%(?=\s?[\w.-]+\s?%))\s?\.?([\w.-]+)|(?<![\w.-])([\w.-]+)\s?\}|(?<!\d\s?)%([A-Za-z_]\w+)|\b([A-Za-z_]\w+)%/g;

const remainsIn = oncePer(
  ({ prose }: Message) => new Set([...prose.matchAll(REMAINS)].map((match) => match.slice(1).join(''))),
);

const MOST_LISTED = 20;

export function placeholderProblems(target: Message, { source, isPassed, isSpare }: Expected): Problem[] {
  const problems: Problem[] = [];
  const isLost = (name: string) => !target.placeholders.has(name) && !isSpare(name) && !source.optional?.has(name);
  // Without a known library, only a name that took the place of the source's is surely wrong.
  const weigh = target.isUncertain && ![...source.placeholders.keys()].some(isLost) ? doubtful : broken;
  const fix =
    source.placeholders.size > 0
      ? `Use ${[...source.placeholders.values()].slice(0, MOST_LISTED).join(', ')}`
      : 'Remove it';
  for (const [name, written] of target.placeholders) {
    if (isPassed(name) || (target.isUncertain && source.placeholders.size === 0)) continue;
    const message = `The source has no ${written}, so the app has no value for it. ${fix}, or list it under "placeholders" in localeops.yml if the app always passes it.`;
    problems.push({ ...weigh('placeholder', message), isAboutUnknownName: true });
  }
  const renamed = problems.length > 0;
  for (const [name, written] of source.placeholders) {
    if (target.placeholders.has(name) || (target.quoted?.includes(name) && !source.quoted?.includes(name))) continue;
    const word = name.replace(/[{} ]/g, '');
    if (!/^\d+$/.test(word) && remainsIn(target).has(word) && !remainsIn(source).has(word)) {
      if (target.hasQuoting) continue;
      problems.push(broken('placeholder', `${written} is mistyped, so it is shown unfilled. Write it exactly so.`));
    } else if (!renamed && isLost(name)) {
      const lose = source.mustShowAll ? broken : doubtful;
      problems.push(lose('placeholder', `The source's ${written} is left out. Put it where the value belongs.`));
    }
  }
  const kept = source.references && new Set(target.references);
  for (const reference of new Set(source.references)) {
    if (kept?.has(reference)) continue;
    problems.push(doubtful('placeholder', `The source's reference ${reference} is left out. Copy it unchanged.`));
  }
  return problems;
}
