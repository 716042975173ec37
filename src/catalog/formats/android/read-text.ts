import type { XmlElement } from '@rgrove/parse-xml';
import { contentOf, isElement, isText, localName, openingTag } from '../xml/document.ts';

/** A stretch that `<xliff:g>` keeps from being translated. */
export interface Protected {
  text: string;
  element: XmlElement;
}

/** One string as the app gets it, and how the file spells it. */
export interface AndroidText {
  /** Escapes are resolved, styling stays as tags, and `<xliff:g>` leaves only its text. */
  value: string;
  /** It names another resource, as `@string/app_name` does. */
  isReference: boolean;
  hasCdata: boolean;
  /** The tags that are elements, as opposed to text that looks like HTML. */
  tags: string[];
  protectedParts: Protected[];
  /** Why aapt rejects it. */
  fault?: string;
}

const SPECIAL = /\\(?:u[\da-fA-F]{4}|.|$)|["']|[ \t\r\n]+/gs;
const NEEDS_READING = /[\\"'\t\r\n]|^ | $| {2}/;
const COMPOSE_ESCAPE = /\\(?:u[\da-fA-F]{4}|[nt\\])/g;
const REFERENCE =
  /^\s*(?:@(?:null|empty|[*+]?(?:[\w.]+:)?[a-z]+\/[\w.]+)|\?(?:[\w.]+:)?(?:attr\/)?[a-zA-Z_][\w.]*)\s*$/;

const APOSTROPHE = "An apostrophe is not escaped, which breaks the Android build. Write \\' for it.";
const BAD_ESCAPE =
  'A \\u is not followed by four hexadecimal digits, which breaks the Android build. Write \\\\ for a backslash.';

function resolved(sequence: string): string {
  if (sequence.length === 6) return String.fromCharCode(Number.parseInt(sequence.slice(2), 16));
  return sequence === '\\n' ? '\n' : sequence === '\\t' ? '\t' : sequence.slice(1);
}

/** Compose Multiplatform keeps its strings in the same files, but gives quotes and spaces no meaning. */
export const isCompose = (path: string): boolean => /(?:^|\/)composeResources\//.test(path);

/** Reads a `<string>` or an `<item>` by aapt's rules, or by Compose's. */
export function readText(file: string, element: XmlElement, compose: boolean): AndroidText {
  const read: AndroidText = { value: '', isReference: false, hasCdata: false, tags: [], protectedParts: [] };
  let isQuoted = false;
  /** A space that counts only if more follows it. */
  let space = '';
  const add = (text: string) => {
    read.value += (read.value && space) + text;
    space = '';
  };

  function addText(text: string): void {
    if (compose || !NEEDS_READING.test(text)) {
      if (text) add(compose ? text.replace(COMPOSE_ESCAPE, resolved) : text);
      return;
    }
    let at = 0;
    for (const { 0: mark, index } of text.matchAll(SPECIAL)) {
      if (index > at) add(text.slice(at, index));
      at = index + mark.length;
      if (mark === '\\u') read.fault ??= BAD_ESCAPE;
      if (mark === "'" && !isQuoted) read.fault ??= APOSTROPHE;
      if (mark === '"') isQuoted = !isQuoted;
      else if (mark.startsWith('\\')) add(resolved(mark));
      else if (mark === "'" || isQuoted) add(mark);
      else space = ' ';
    }
    if (at < text.length) add(text.slice(at));
  }

  function addTag(tag: string): void {
    add(tag.replace(/\r\n?/g, '\n'));
    isQuoted = false;
  }

  function visit(parent: XmlElement): void {
    let text = '';
    for (const node of parent.children) {
      if (isText(node)) text += node.text;
      read.hasCdata ||= node.type === 'cdata';
      if (!isElement(node)) continue;
      addText(text);
      text = '';
      if (node.name.includes(':')) {
        const start = read.value.length;
        visit(node);
        const part = read.value.slice(start).trim();
        if (part && localName(node) === 'g') read.protectedParts.push({ text: part, element: node });
      } else {
        read.tags.push(node.name);
        addTag(openingTag(file, node));
        visit(node);
        if (contentOf(file, node)) addTag(`</${node.name}>`);
      }
    }
    addText(text);
  }

  visit(element);
  read.isReference = !compose && /^[@?]/.test(read.value) && REFERENCE.test(element.text);
  return read;
}
