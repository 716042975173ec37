export const CATALOG = 'App/Localizable.xcstrings';

export const unit = (value, state = 'translated') => ({ stringUnit: { state, value } });

const each = (values, change) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, change(value)]));
const localization = (value) => (typeof value === 'string' ? unit(value) : value);

export const varied = (kind, cases) => ({ variations: { [kind]: each(cases, localization) } });
export const plural = (forms) => varied('plural', forms);

const finder = new Intl.Collator('en', { numeric: true }).compare;

/** JSON as Xcode writes it: sorted, a space before each colon, a blank line in an empty object, no final line break. */
export function asXcode(value, indent = '', order) {
  if (typeof value !== 'object' || Array.isArray(value)) return JSON.stringify(value);
  const inner = `${indent}  `;
  const members = Object.keys(value)
    .sort(order)
    .map(
      (name) => `${inner}${JSON.stringify(name)} : ${asXcode(value[name], inner, indent === '' ? finder : undefined)}`,
    );
  return `{\n${members.join(',\n')}\n${indent}}`;
}

/** A catalog of each string's localizations by locale. A string's other fields go under `$`. */
export function catalog(strings, sourceLanguage = 'en') {
  const entry = ({ $, ...own }) => ({
    ...$,
    ...(Object.keys(own).length > 0 && { localizations: each(own, localization) }),
  });
  return asXcode({ sourceLanguage, strings: each(strings, entry), version: '1.0' });
}

/** A catalog with some plain texts set, or removed by null, as a person would in Xcode. */
export function edited(text, locale, values) {
  const data = JSON.parse(text);
  for (const [name, value] of Object.entries(values)) {
    data.strings[name] ??= {};
    const string = data.strings[name];
    string.localizations = { ...string.localizations, [locale]: value && localization(value) };
    if (value === null) delete string.localizations[locale];
    if (Object.keys(string.localizations).length === 0) delete string.localizations;
  }
  return asXcode(data);
}

/** One locale's plain texts, by `JSON.parse`. */
export const textsIn = (text, locale) =>
  Object.fromEntries(
    Object.entries(JSON.parse(text).strings).flatMap(([name, { localizations }]) =>
      localizations?.[locale]?.stringUnit ? [[name, localizations[locale].stringUnit.value]] : [],
    ),
  );
