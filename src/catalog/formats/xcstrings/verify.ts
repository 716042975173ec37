import { parse as parseLeniently } from 'jsonc-parser';
import { oncePer } from '../../once.ts';
import type { Catalog, Leaf } from './catalog.ts';

function parseAgain(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const errors: never[] = [];
    const value = parseLeniently(text, errors, { allowTrailingComma: true });
    return errors.length === 0 ? value : undefined;
  }
}

const at = (value: unknown, ...path: string[]): unknown =>
  path.reduce((inner, name) => (inner && Object.hasOwn(inner, name) ? Reflect.get(inner, name) : undefined), value);

const stringsOf = oncePer(({ text }: Catalog) => at(parseAgain(text), 'strings'));

function agrees(localization: unknown, { substitution, cases, text }: Leaf): boolean {
  const holder = substitution ? at(localization, 'substitutions', substitution.name) : localization;
  return at(holder, ...cases.flatMap((each) => ['variations', ...each]), 'stringUnit', 'value') === text;
}

/** Whether a second parser finds the locale's texts where ours does, and every other locale's as they were. */
export function verifyCatalog(edited: Catalog, before: Catalog, locale: string): boolean {
  const strings = stringsOf(edited);
  if (!strings) return false;
  for (const [name, { localizations }] of edited.strings) {
    const own = localizations.get(locale);
    const theirs = own && at(strings, name, 'localizations', `${own.member.name}`);
    if (own?.leaves?.some((leaf) => !agrees(theirs, leaf))) return false;
  }
  for (const [name, { localizations }] of before.strings) {
    const now = edited.strings.get(name)?.localizations;
    if (!now && locale === before.source) continue;
    for (const [other, { member }] of localizations) {
      if (other === locale) continue;
      const kept = now?.get(other)?.member.value;
      const was = before.text.slice(member.value.start, member.value.end);
      if (!kept || edited.text.slice(kept.start, kept.end) !== was) return false;
    }
  }
  return true;
}
