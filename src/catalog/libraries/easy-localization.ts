import { namedSyntax } from '../syntaxes/named.ts';
import type { Syntax } from '../syntaxes/syntax.ts';
import type { Library } from './library.ts';

const names = namedSyntax({
  placeholder: /\{([\p{L}\p{N}_]*)\}/gu,
  reference: /@(?:\.[a-z]+)?:(?:[\w|.-]+|\([\w|.-]+\))/g,
  example: '{name} or {}',
});

/** Each `{}` takes the next of the arguments. In a plural, the first is the count. */
const dialect: Syntax = {
  ...names,
  read(text) {
    const message = names.read(text);
    const count = text.split('{}').length - 1;
    message.placeholders.delete('');
    for (let n = 1; n <= count; n++) message.placeholders.set(`#${n}`, n === 1 ? '{}' : `{} (argument ${n})`);
    return message;
  },
  guide: (locale) => `${names.guide(locale)} Each {} is filled in order, so keep their number and their order.`,
};

export const easyLocalization: Library = {
  syntax: 'plain',
  dialect,
  signs: { packages: { 'pubspec.yaml': ['easy_localization'] } },
  plurals: ['map'],
  countName: '#1',
  showsCount: /\{\w*\}/,
};
