import { languageOf } from './format.ts';

/** A browser sends every line break in a text area as CRLF. */
export const plainBreaks = (text: string): string => text.replace(/\r\n?/g, '\n');

interface TextAreaProps {
  text: string;
  locale: string;
  label: string;
  required?: boolean;
  /** The stored value, where `text` is one that was typed and not saved. */
  saved?: string;
}

/** Where a translation is typed. It is posted as `value`. */
export const TextArea = ({ text, locale, label, required, saved }: TextAreaProps) => (
  <textarea
    name="value"
    rows={Math.min(8, Math.ceil((text.length + 1) / 64))}
    aria-label={label}
    required={required}
    data-saved={saved === undefined ? undefined : JSON.stringify(saved)}
    {...languageOf(locale).attributes}
  >
    {/* A browser drops the first line break in a text area. */ `\n${text}`}
  </textarea>
);
