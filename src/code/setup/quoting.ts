export const LANGUAGES = ['typescript', 'python', 'ruby', 'go', 'java', 'php', 'swift', 'kotlin'] as const;
export type Language = (typeof LANGUAGES)[number];

const singleQuoted = (text: string) => `'${text.replace(/['\\]/g, '\\$&')}'`;

/** A string as code. Ruby, PHP and Kotlin would evaluate what follows `#` or `$` in double quotes. */
export function quoted(language: Language, text: string): string {
  if (language === 'ruby' || language === 'php') return singleQuoted(text);
  const json = JSON.stringify(text);
  if (language === 'swift') return json.replace(/\\(?:u(\w{4})|.)/g, (all, code) => (code ? `\\u{${code}}` : all));
  return language === 'kotlin' ? json.replaceAll('$', '\\$') : json;
}

/** Quotes one string, or several with commas between them. */
export const quoter =
  (language: Language) =>
  (value: string | readonly string[]): string =>
    [value]
      .flat()
      .map((text) => quoted(language, text))
      .join(', ');
