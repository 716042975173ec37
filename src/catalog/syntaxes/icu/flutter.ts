import { broken, doubtful, type Problem, type Syntax } from '../syntax.ts';
import { icuWithoutTags } from './dialects.ts';
import type { IcuMessage } from './message.ts';

/** gen-l10n takes these for the categories, and knows no other exact number. */
const SAME_AS: Record<string, string> = { '=0': 'zero', '=1': 'one', '=2': 'two' };

function unknownBranches({ plurals }: IcuMessage): Problem[] {
  return plurals.flatMap(({ value, options }) => {
    const unknown = Object.keys(options).find((name) => !/^(?:=[012]|zero|one|two|few|many|other)$/.test(name));
    const message = `Flutter rejects the branch "${unknown}" of {${value}}. Use =0, =1, =2, few, many or other.`;
    return unknown ? broken('plural', message) : [];
  });
}

function doubledBranches({ plurals }: IcuMessage): Problem[] {
  return plurals.flatMap(({ value, options }) =>
    Object.entries(SAME_AS)
      .filter(([exact, category]) => options[exact] && options[exact] !== options[category])
      .map(([exact, category]) =>
        doubtful(
          'plural',
          `Flutter takes ${exact} and ${category} of {${value}} for one branch, and drops the earlier. Remove one.`,
        ),
      ),
  );
}

/** ICU as Flutter's gen-l10n reads it. `#` is text there, and so is an apostrophe unless `use-escaping` is on. */
export function flutterIcu(hasEscaping: boolean): Syntax<IcuMessage> {
  const respell = (text: string) =>
    (hasEscaping ? text.replace(/'[^']*'/g, (quoted) => '’'.repeat(quoted.length)) : text).replace(/['#]/g, '’');
  const base = icuWithoutTags(respell, SAME_AS);
  return {
    ...base,
    special: hasEscaping ? /[{}<']/ : /[{}<]/,
    read(text) {
      const message = base.read(text);
      for (const { options } of message.plurals) {
        for (const [exact, category] of Object.entries(SAME_AS))
          if (options[exact]) options[category] ??= options[exact];
      }
      if (hasEscaping && text.split("'").length % 2 === 0) {
        message.fault = "An apostrophe is not closed, which Flutter rejects with use-escaping. Write '' or ’.";
      } else if (message.prose.includes('}')) message.fault ??= 'A } closes nothing, which Flutter rejects. Remove it.';
      return message;
    },
    supplies: (name, _, entry) => entry.placeholders?.includes(name) === true,
    compare: (source, target, locale, entry) => [
      ...unknownBranches(target),
      ...doubledBranches(target),
      ...(base.compare?.(source, target, locale, entry) ?? []).map((problem) => ({
        ...problem,
        message: problem.message.replace('Put # in', 'Put it in'),
      })),
    ],
    guide: (locale) =>
      base
        .guide(locale)
        .replace('# stands for the number.', 'Write the number as its argument, such as {count}, and never as #.')
        .replace(
          /An ASCII apostrophe.*/,
          hasEscaping ? "Write an apostrophe as ’ or ''." : 'An apostrophe is ordinary text.',
        )
        .concat(' =0, =1 and =2 are the same as zero, one and two, so give only one of each pair.'),
  };
}
