import { type Syntax, scan } from './syntax.ts';

interface NamedStyle {
  /** Global. Its first group that matched is the name. A match with none, such as an escape, is no placeholder. */
  placeholder: RegExp;
  /** Global. Links to other messages, and other code that a translation should keep. */
  reference?: RegExp;
  /** A placeholder as a translator sees it. */
  example: string;
  /** Spaces around a name are part of it. */
  isExact?: boolean;
  /** The app may never fill this text in, so what looks like a placeholder may be text. */
  isUncertain?: boolean;
}

/** A syntax that only replaces names, and shows all else as it is written. Nothing in it is a syntax error. */
export function namedSyntax({ placeholder, reference, example, isExact, isUncertain }: NamedStyle): Syntax {
  return {
    special: /[{}<$@|]/,
    tokens: reference ? new RegExp(`${reference.source}|${placeholder.source}`, placeholder.flags) : placeholder,

    read(text) {
      const rest = reference ? text.replace(reference, ' ') : text;
      const message = scan(rest, placeholder, (match) => {
        const name = match.slice(1).find((group) => group !== undefined);
        return isExact ? name : name?.trim();
      });
      return { ...message, text, isUncertain, references: (reference && text.match(reference)) ?? undefined };
    },

    guide: () =>
      `Copy each placeholder, such as ${example}, exactly, and never translate its name. Keep HTML tags, and any ` +
      'other marks that look like code. An apostrophe is ordinary text.',
  };
}
