import { messageformat, respellMessageformat } from '../syntaxes/icu/dialects.ts';
import { namedSyntax } from '../syntaxes/named.ts';
import type { Syntax } from '../syntaxes/syntax.ts';
import type { Library } from './library.ts';

const packages = { 'package.json': ['@jsverse/transloco', '@ngneat/transloco'] };

const PLACEHOLDER = /\{\{([^{}]*)\}\}/g;

/** A name that the app does not pass is looked up as a key, in this file. */
const names: Syntax = {
  ...namedSyntax({ placeholder: PLACEHOLDER, example: '{{name}}' }),
  namesInFile(entries) {
    const used = new Set(
      entries.flatMap(({ value }) => [...value.matchAll(PLACEHOLDER)].map(([, name]) => name?.trim())),
    );
    return entries.map(({ segments }) => segments.join('.')).filter((key) => used.has(key) && !key.includes('.'));
  },
  supplies: (name, _source, _entry, keys) => name.includes('.') || keys?.includes(name) === true,
};

const compiled: Syntax = messageformat((text) =>
  respellMessageformat(text.replace(PLACEHOLDER, (name) => '_'.repeat(name.length))),
);

/** The plugin fills in each `{{name}}` first, and compiles what is left. */
const namesThenIcu: Syntax = {
  ...names,
  ...compiled,
  read(text, source) {
    const message = compiled.read(text, source);
    return { ...message, placeholders: new Map([...message.placeholders, ...names.read(text).placeholders]) };
  },
  guide: (locale) => `${compiled.guide(locale)} Copy each {{placeholder}} exactly.`,
};

export const transloco: Library = { syntax: 'plain', dialect: names, signs: { packages } };

export const translocoIcu: Library = {
  syntax: 'icu',
  dialect: namesThenIcu,
  signs: { packages, plugins: ['@jsverse/transloco-messageformat', '@ngneat/transloco-messageformat'] },
};
