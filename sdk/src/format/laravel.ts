import { asLocalText, type Formatter, variable } from './formatter.ts';
import { positionOf } from './positions.ts';

const CONDITION = /^[{[]([-\d.,* ]+)[}\]]/;

function branchFor(text: string, count: number, locale: string): string {
  const branches = text.split('|');
  const exact = branches.find((branch) => {
    const [from, to = from] = CONDITION.exec(branch)?.[1]?.split(',') ?? [];
    return (from === '*' || count >= Number(from)) && (to === '*' || count <= Number(to));
  });
  const chosen = (exact ?? branches[positionOf('symfony', locale, count)] ?? branches[0] ?? '').replace(CONDITION, '');
  return exact ? chosen.trim() : chosen;
}

const capitalized = (text: string) => text.replace(/./u, (first) => first.toUpperCase());
const CASES = [String, capitalized, (text: string) => text.toUpperCase()];

/** `:Name` and `:NAME` show the value of `name` in their own case. */
export const laravel: Formatter = (text, context) =>
  (typeof context.count === 'number' ? branchFor(text, context.count, context.locale) : text).replace(
    /:(\w+)/g,
    (written, name) => {
      for (const inCase of CASES) {
        const key = Object.keys(context.variables).find((own) => inCase(own) === name);
        if (key) return inCase(asLocalText(variable(context, key), written, context));
      }
      return written;
    },
  );
