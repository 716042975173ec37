import { type MessageFormatElement, type PluralElement, TYPE } from '@formatjs/icu-messageformat-parser';
import type { Message } from '../syntax.ts';
import { outlineOf, QUOTING } from './outline.ts';
import { parseIcu } from './parse.ts';

export interface IcuMessage extends Message {
  /** Each tag, and whether a translation needs it. One that is only in a singular branch is not needed. */
  tags: Map<string, boolean>;
  plurals: PluralElement[];
  /** The choices of each `select`. */
  choices: Map<string, string[]>;
  /** The values that are shown in every language, not only in a singular. */
  shown: Set<string>;
  /** The arguments that are somewhere written with no type. */
  bare: Set<string>;
}

/** `general` is false inside any plural branch but `other`. `counted` is the argument that `#` stands for. */
function collect(elements: MessageFormatElement[], into: IcuMessage, general: boolean, counted?: string): void {
  for (const element of elements) {
    if (element.type === TYPE.literal) {
      into.prose += `${element.value} `;
    } else if (element.type === TYPE.pound) {
      if (general && counted !== undefined) into.shown.add(counted);
    } else if (element.type === TYPE.tag) {
      into.tags.set(element.value, general || into.tags.get(element.value) === true);
      collect(element.children, into, general, counted);
    } else {
      const name = element.value;
      into.placeholders.set(name, `{${name}}`);
      if (element.type === TYPE.argument) into.bare.add(name);
      if (element.type === TYPE.plural) {
        into.plurals.push(element);
        for (const [selector, { value }] of Object.entries(element.options)) {
          collect(value, into, general && selector === 'other', name);
        }
      } else if (element.type === TYPE.select) {
        into.choices.set(name, [...(into.choices.get(name) ?? []), ...Object.keys(element.options)]);
        for (const { value } of Object.values(element.options)) collect(value, into, general, counted);
      } else if (general) {
        into.shown.add(name);
      }
    }
  }
}

function readWhole(text: string, tags?: boolean): IcuMessage {
  const { elements, fault, ownsTags } = parseIcu(text, tags);
  const message: IcuMessage = {
    text,
    fault,
    ownsTags,
    hasQuoting: QUOTING.test(text),
    isShared: false,
    optional: undefined,
    prose: '',
    placeholders: new Map(),
    tags: new Map(),
    plurals: [],
    choices: new Map(),
    shown: new Set(),
    bare: new Set(),
  };
  collect(elements, message, true);
  message.optional = new Set([...message.placeholders.keys()].filter((name) => !message.shown.has(name)));
  return message;
}

export const readWithoutTags = (text: string): IcuMessage => readWhole(text, false);

const MAX_OUTLINES = 2000;
const MAX_OUTLINE_LENGTH = 1000;
const outlines = new Map<string, IcuMessage>();

/** The checks need a valid translation's structure but not its words, so only its outline is parsed. */
export function readIcu(text: string, source?: IcuMessage): IcuMessage {
  const outline = source?.ownsTags ? outlineOf(text) : undefined;
  if (outline === undefined || outline.length > MAX_OUTLINE_LENGTH) return readWhole(text, source?.ownsTags);
  let message = outlines.get(outline);
  if (!message) {
    if (outlines.size >= MAX_OUTLINES) outlines.clear();
    message = readWhole(outline, true);
    message.isShared = message.plurals.length === 0;
    outlines.set(outline, message);
  }
  return message.fault ? readWhole(text, true) : message;
}
