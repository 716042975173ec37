/** Writers of Android and XLIFF files, for the tests of reading and editing and for the property and fuzz tests. */
import { expect } from 'vitest';
import { editLocaleFile } from '../../../src/catalog/formats/edit.ts';
import { readLocaleFile } from '../../../src/catalog/formats/read.ts';

const HEAD = '<?xml version="1.0" encoding="utf-8"?>\n';
const indented = (indent, lines) => lines.map((line) => `${line.replace(/^(?=.)/gm, indent)}\n`).join('');

export const XLIFF_PREFIX = ' xmlns:xliff="urn:oasis:names:tc:xliff:document:1.2"';

export function resources(...lines) {
  const prefix = lines.some((line) => line.includes('<xliff:')) ? XLIFF_PREFIX : '';
  return `${HEAD}<resources${prefix}>\n${indented('    ', lines)}</resources>\n`;
}

export const string = (name, xml) => `<string name="${name}">${xml}</string>`;
const block = (open, lines) => `<${open}>\n${indented('    ', lines)}</${open.split(' ')[0]}>`;
export const plurals = (name, forms) =>
  block(
    `plurals name="${name}"`,
    Object.entries(forms).map(([form, xml]) => `<item quantity="${form}">${xml}</item>`),
  );
export const array = (name, ...items) =>
  block(
    `string-array name="${name}"`,
    items.map((xml) => `<item>${xml}</item>`),
  );

const xliff1 =
  (original) =>
  (...units) =>
    `${HEAD}<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">\n  <file source-language="en" datatype="plaintext" original="${original}">\n    <body>\n${indented('      ', units)}    </body>\n  </file>\n</xliff>\n`;
const xliff2 =
  (id) =>
  (...units) =>
    `${HEAD}<xliff version="2.0" xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="en">\n  <file id="${id}">\n${indented('    ', units)}  </file>\n</xliff>\n`;

export const [angular1, symfony1] = [xliff1('ng2.template'), xliff1('file.ext')];
export const [angular2, symfony2] = [xliff2('ngi18n'), xliff2('messages')];

const stateOf = (state) => (state ? ` state="${state}"` : '');

/** `id` may go on to further attributes, as in `1" resname="dig`. */
export function unit1(id, source, target, state) {
  const texts = [
    `<source>${source}</source>`,
    ...(target === undefined ? [] : [`<target${stateOf(state)}>${target}</target>`]),
  ];
  return `<trans-unit id="${id}">\n${indented('  ', texts)}</trans-unit>`;
}

export function unit2(id, source, target, state) {
  const texts = [`<source>${source}</source>`, ...(target === undefined ? [] : [`<target>${target}</target>`])];
  return `<unit id="${id}">\n  <segment${stateOf(state)}>\n${indented('    ', texts)}  </segment>\n</unit>`;
}

/** Reads and edits the files of one path pattern, in which English is the source. */
export function filesAt(pattern) {
  const fileOf = (locale, content) => ({
    path: pattern.replace('{locale}', locale),
    locale,
    prefix: '',
    isSource: locale === 'en',
    bytes: typeof content === 'string' ? Buffer.from(content) : content,
  });
  const read = (content, locale = 'fr') => readLocaleFile(fileOf(locale, content));
  function tryEdit(content, edits, source, locale = 'fr') {
    const list = Array.isArray(edits) ? edits : Object.entries(edits).map(([key, value]) => ({ key, value }));
    const { bytes, refused } = editLocaleFile(fileOf(locale, content), source && fileOf('en', source), list);
    return { bytes, refused, text: bytes && Buffer.from(bytes).toString() };
  }
  function edit(...args) {
    const { text, refused } = tryEdit(...args);
    expect(refused).toEqual([]);
    return text;
  }
  return { read, tryEdit, edit };
}

export const ANDROID = {
  path: 'res/values-{locale}/strings.xml',
  write: (_, items) =>
    resources(
      ...items
        .filter(({ text }) => text !== undefined)
        .map(({ name, text, style }) => {
          const xml = [text, `"${text}"`, `<![CDATA[${text}]]>`, `<b>${text}</b>`, `<xliff:g id="a">${text}</xliff:g>`];
          return ['', `<!-- A note -->\n`, '\n'][style % 3] + string(name, xml[style % 5]);
        }),
    ).replace(/<resources.*/, `<resources${XLIFF_PREFIX}>`),
  own: (name, text) => text.match(new RegExp(`^.*"${name}".*\r?\n`, 'gm')) ?? [],
};

const xliffOf = (path, file, unit, marked, isSymfony) => ({
  path,
  write: (locale, items) =>
    file(
      ...items.flatMap(({ name, text, style }) => {
        if (text === undefined && style % 2) return [];
        const target = text && style % 3 === 0 ? `<![CDATA[${text}]]>` : text;
        const state = [undefined, 'translated', 'final', marked][style % 4];
        if (isSymfony) return unit(`of-${name}`, name, target, state);
        return unit(name, `Source of ${name}`, locale === 'en' ? undefined : target, state);
      }),
    ),
  own: (name, text) => text.match(new RegExp(`^ *<(trans-unit|unit) id="(of-)?${name}"[^]*?</\\1>\r?\n`, 'gm')) ?? [],
});

export const XML_FORMATS = [
  ANDROID,
  xliffOf('ng1/messages.{locale}.xlf', angular1, unit1, 'needs-review-translation'),
  xliffOf('ng2/messages.{locale}.xlf', angular2, unit2, 'initial'),
  xliffOf('translations/v1.{locale}.xlf', symfony1, unit1, 'new', true),
  xliffOf('translations/v2.{locale}.xlf', symfony2, unit2, 'initial', true),
];
