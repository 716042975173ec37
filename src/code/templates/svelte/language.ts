import type { CodeFile } from '../../syntax/file.ts';
import { contains, type Node } from '../../syntax/node.ts';
import { findLiterals } from '../../text/literals.ts';
import { wordsOf } from '../../text/phrase.ts';
import { applyHints } from '../../text/value.ts';
import { addEdit, objectOf, ternary, textMember, valuesOf } from '../../wrap/call.ts';
import { codeStyleOf, freeName, indentAt } from '../../wrap/code-style.ts';
import { insertion, type Slice } from '../../wrap/edits.ts';
import { findMarkupText, settle } from '../find.ts';
import { attributeIn, parseTemplate } from '../html.ts';
import type { TemplateLanguage, WriteOptions, Writer } from '../language.ts';
import { textMessage } from '../script.ts';
import { svelteIslands } from './islands.ts';
import { shownDefaults } from './props.ts';

const IMPORTED = {
  store: /import\s*\{[^}]*?(?<![\w$])(_|t|format)(?:\s+as\s+(\w+))?\s*(?:,[^}]*)?\}\s*from\s*['"]svelte-i18n['"]/,
  messages:
    /import\s*(?:\*\s*as\s+(\w+)|\{\s*(m)(?:\s+as\s+(\w+))?\s*\})\s*from\s*['"]([^'"]*paraglide\/messages[^'"]*)['"]/,
};

/** The name that the file has or gets for the library's entry, and the import that it then needs. */
function entryOf(
  text: string,
  isParaglide: boolean,
  { files }: WriteOptions,
): { name: string; missing?: [what: string, from: string] } {
  const present = (isParaglide ? IMPORTED.messages : IMPORTED.store).exec(text)?.slice(1, 4).findLast(Boolean);
  const isShadowed = (name: string) =>
    new RegExp(
      `\\{[#:](?:each .* as |snippet |then )[^}]*(?<![\\w$])${name}\\b|[(,] *${name} *(?:[,:][^()]*)?\\) *=>|\\b${name} *=>`,
    ).test(text);
  if (present && !isShadowed(present)) return { name: present };
  const own = isParaglide ? 'm' : '_';
  const name = freeName([own, isParaglide ? 'messages' : 'translate'], new Set(text.match(/(?<![\w'’.-])\w+/g)));
  const known = files
    .map((file) => IMPORTED.messages.exec(file.text)?.[4])
    .find((from) => from && !from.startsWith('.'));
  const from = isParaglide ? (known ?? '$lib/paraglide/messages.js') : 'svelte-i18n';
  return { name, missing: [name === own ? own : `${own} as ${name}`, from] };
}

function writerOf(
  { text }: CodeFile,
  instance: Node | undefined,
  shared: Node | undefined,
  options: WriteOptions,
): Writer {
  const isParaglide = options.strategy === 'paraglide';
  const { quote, semicolon, eol, indent } = codeStyleOf(text, instance);
  const { name, missing } = entryOf(text, isParaglide, options);
  return {
    messageOf(phrase) {
      if (shared && contains(shared, phrase))
        return "It is in the module's script, which all visitors share. Move it into the component.";
      const message = textMessage(phrase, isParaglide ? 'plain' : 'icu', 'Write its message by hand.');
      if (typeof message === 'string') return message;
      const words = wordsOf(phrase.parts);
      // svelte-i18n does not parse a message that is given no values, so quoting would show.
      const isMisread = isParaglide
        ? words.includes('\\')
        : valuesOf(phrase.parts).length === 0 && message[''] !== words;
      return isMisread ? 'It has a sign that this library would misread. Pass that sign as a variable.' : message;
    },
    write(phrase, key, edits) {
      const call = (slice: Slice) => {
        const members = valuesOf(phrase.parts).map((value) => textMember(value, slice, quote));
        const values = members.length > 0 ? objectOf(members) : '';
        if (isParaglide) return `${name}${/^[a-z]\w*$/i.test(key) ? `.${key}` : `[${quote}${key}${quote}]`}(${values})`;
        return `$${name}(${quote}${key}${quote}${values && `, { values: ${values} }`})`;
      };
      const isCode = phrase.node !== undefined;
      const head = phrase.attribute ? `${phrase.attribute.name}={` : '{';
      const inner = (code: string) => code.slice(head.length, -1);
      if (isCode) addEdit(edits, phrase, call, (...parts) => `(${ternary(...parts)})`);
      else
        addEdit(
          edits,
          phrase,
          (slice) => `${head}${call(slice)}}`,
          (test, yes, no) => `${head}${ternary(test, inner(yes), inner(no))}}`,
        );
    },
    finish() {
      if (!missing) return [];
      const line = `import { ${missing[0]} } from ${quote}${missing[1]}${quote}${semicolon}`;
      if (!instance) return [insertion(0, ['<script>', indent + line, '</script>', '', ''].join(eol))];
      const opening = text.slice(0, instance.start).trimEnd().length;
      const isOneLine = !text.slice(opening, instance.children[0]?.start).includes('\n');
      return [
        insertion(
          opening,
          isOneLine ? line.replace(/;?$/, ';') : eol + indentAt(text, instance.children[0]?.start ?? opening) + line,
        ),
      ];
    },
  };
}

export const svelte: TemplateLanguage = {
  grammars: [],
  read(file, parse, hints) {
    const { text } = file;
    const { islands, fault } = svelteIslands(text, parse);
    const tree = parseTemplate(text, { start: 0, end: text.length }, islands);
    const scripts = tree.flatMap((child) => {
      if (child.kind !== 'element' || child.tag !== 'script') return [];
      const root = parse(
        'TypeScript',
        text,
        text.slice(child.openEnd, text.lastIndexOf('</', child.end - 1)),
        child.openEnd,
      );
      return {
        root,
        isShared: (attributeIn(text, child, 'module') ?? attributeIn(text, child, 'context')) !== undefined,
      };
    });
    const phrases = settle([
      ...findMarkupText({ text, islands }, tree),
      ...scripts.flatMap(({ root }) => shownDefaults({ text, islands }, tree, root)),
      ...scripts.flatMap(({ root }) => findLiterals(root)),
    ]);
    for (const { parts } of phrases) if (hints) applyHints(parts, hints);
    const scriptThat = (wanted: boolean) => scripts.find(({ isShared }) => isShared === wanted)?.root;
    return {
      phrases,
      fault: fault ?? scripts.flatMap(({ root }) => root.all('ERROR'))[0]?.start,
      naming: (_, library) => (library === 'paraglide' ? { style: 'flat' } : {}),
      writer: (options) => writerOf(file, scriptThat(false), scriptThat(true), options),
    };
  },
};
