import { anyCase, asLocalText, type Formatter, numbered } from './formatter.ts';

/** Fields only. Go's other actions stay as they are written. */
export const hugo: Formatter = (text, context) =>
  text.replace(/\{\{-?\s*\.([\w.]*)\s*-?\}\}/g, (written, name) =>
    asLocalText(
      name
        ? (anyCase(context, name) ?? (name === 'PluralCount' ? context.count : undefined))
        : (context.count ?? numbered(context, 1)),
      written,
      context,
    ),
  );
