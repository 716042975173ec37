import { asLocalText, type Formatter, variable } from './formatter.ts';

/** Two branches mean "1 | any other number", and three mean "0 | 1 | any other number". */
export const vue: Formatter = (text, context) => {
  const { count = 1 } = context;
  const size = Math.abs(Number(count));
  const branches = text.split(/(?<!\{'|\\)\|/);
  const chosen = branches[branches.length > 2 ? Math.min(Math.ceil(size), 2) : Number(size !== 1)];
  return (branches.length > 1 && chosen ? chosen.trim() : text).replace(
    /\\([{}@|])|\{ *'(.*?)' *\}|@(?:\.(\w+))?:(?:\{'(.*?)'\}|\((.*?)\)|([\w.-]*\w))|\{ *([^{} ]+) *\}/g,
    (written, escaped, literal, modifier, quoted, bracketed, bare, name) => {
      if (name)
        return asLocalText(
          variable(context, name) ?? (/^(n|count)$/.test(name) ? context.count : null),
          written,
          context,
        );
      if (written[0] !== '@') return escaped ?? literal;
      const linked = context.include(quoted ?? bracketed ?? bare);
      if (modifier === 'lower') return linked.toLowerCase();
      return modifier ? linked.replace(modifier === 'upper' ? /.*/s : /./, (start) => start.toUpperCase()) : linked;
    },
  );
};
