import { expect } from 'vitest';
import { parseDocument } from 'yaml';
import { editLocaleFile } from '../../../src/catalog/formats/edit.ts';
import { readLocaleFile } from '../../../src/catalog/formats/read.ts';

export const lines = (...all) => `${all.join('\n')}\n`;

/** The locale is taken from the path. */
export function file(path, content, extra) {
  const locale = /_locales\/(\w+)/.exec(path)?.[1] ?? path.split(/[./]/).at(-2).replace('_', '-');
  return { path, locale, prefix: '', bytes: typeof content === 'string' ? Buffer.from(content) : content, ...extra };
}

export const read = (path, content, options) => readLocaleFile(file(path, content), options);

export function valuesOf(result) {
  expect(result.finding).toBeUndefined();
  return Object.fromEntries(result.entries.map(({ key, value }) => [key, value]));
}

export const values = (...args) => valuesOf(read(...args));

/** Edits a French file against an English source of the same kind. Edits are a list, or values by key. */
export function tryEdit(path, content, edits, source, options) {
  const list = Array.isArray(edits) ? edits : Object.entries(edits).map(([key, value]) => ({ key, value }));
  const model = source === undefined ? undefined : file(path.replace(/\b(?:fr-CA|fr|no|pt_BR|pl)\b/, 'en'), source);
  const { bytes, refused } = editLocaleFile(file(path, content), model, list, options);
  return { text: bytes && Buffer.from(bytes).toString(), bytes, refused };
}

export function edit(...args) {
  const { text, refused } = tryEdit(...args);
  expect(refused).toEqual([]);
  return text;
}

/** Every leaf of parsed data by its dotted name. */
export function leaves(data, stem = '', found = new Map()) {
  for (const [name, value] of data instanceof Map ? data : Object.entries(data ?? {})) {
    if (value !== null && typeof value === 'object') leaves(value, `${stem}${name}.`, found);
    else found.set(`${stem}${name}`, value);
  }
  return found;
}

/** What the `yaml` package makes of a text. */
export function yamlData(text, version) {
  const document = parseDocument(text, { version, merge: true, uniqueKeys: false, logLevel: 'silent' });
  expect(document.errors.map(({ message }) => message)).toEqual([]);
  return document.toJS({ mapAsMap: true, maxAliasCount: -1 });
}
