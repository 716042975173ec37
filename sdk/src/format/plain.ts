import { asLocalText, type Formatter, numbered, variable } from './formatter.ts';

/** `{name}`, `{{name}}`, `%{name}` and `{$name}`, and `{}` for each argument in turn. An ICU choice goes to `icu`. */
export const plain =
  (icu: Formatter): Formatter =>
  (text, context) => {
    if (/\{ *\w+ *, *(?:plural|select|selectordinal|number|date|time) *[,}]/.test(text)) return icu(text, context);
    let next = 1;
    return text.replace(/\{\{ ?([^{}\s]+) ?\}\}|(?:(?<!\d)%)?\{\$?([^{}\s$]*)\}/g, (written, doubled, single) => {
      const name = doubled ?? single;
      const value = name ? variable(context, name) : (numbered(context, next++) ?? context.count);
      return asLocalText(value, written, context);
    });
  };
