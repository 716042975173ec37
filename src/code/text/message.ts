import { checkSourceUnit, DEFAULT_RULES } from '../../catalog/messages/check.ts';
import type { SyntaxName } from '../../catalog/messages/types.ts';
import { indexSource } from '../../catalog/messages/units.ts';
import { flatten, type Part } from './phrase.ts';

/** A message's texts by key suffix: '' for a plain message, and such as `_one` for a plural's forms. */
export type Message = Record<string, string>;

interface SyntaxWriter {
  slot(name: string): string;
  /** `isClosed` says that a placeholder, a tag or a branch's end may follow. Undefined if the syntax cannot hold it. */
  escape(text: string, isClosed: boolean, inPlural: boolean): string | undefined;
  plural(one: string, other: string): Message;
}

const braces = (name: string) => `{${name}}`;

/** An apostrophe is doubled only where ICU would misread it, so that "don't" stays as it is for translators. */
function escapeIcu(text: string, isClosed: boolean, inPlural: boolean): string {
  return text.replace(inPlural ? /['{}<#]+/g : /['{}<]+/g, (run, at: number) => {
    const next = text[at + run.length];
    const signs = run.replace(/^'+/, '');
    if (run === '<' && next === ' ') return run;
    if (signs) return `${"''".repeat(run.length - signs.length)}'${signs.replaceAll("'", "''")}'`;
    return run.length > 1 || (next === undefined ? isClosed : /[>#|]/.test(next)) ? run + run : run;
  });
}

const icuPlural = (one: string, other: string) => ({ '': `{count, plural, one {${one}} other {${other}}}` });

const WRITERS: Partial<Record<SyntaxName, SyntaxWriter>> = {
  icu: {
    slot: braces,
    escape: escapeIcu,
    plural: icuPlural,
  },
  i18next: {
    slot: (name) => `{{${name}}}`,
    escape: (text) => (/[{}]|\$t\(/.test(text) ? undefined : text),
    plural: (one, other) => ({ _one: one, _other: other }),
  },
  // A plural in plain text is ICU's, so only there does a sign need quoting.
  plain: {
    slot: braces,
    escape: (text, isClosed, inPlural) =>
      inPlural ? escapeIcu(text, isClosed, true) : /[{}]/.test(text) ? undefined : text,
    plural: icuPlural,
  },
  vue: {
    slot: braces,
    escape: (text) => (text.includes('\\') ? undefined : text.replace(/[{}@|]/g, "{'$&'}")),
    plural: (one, other) => ({ '': `${one} | ${other}` }),
  },
};

export interface MessageStyle {
  syntax: SyntaxName;
  /** For a library whose values can be only text: how it writes an element that has no words. */
  emptyTag?(name: string): string;
}

type Form = 'one' | 'other';

/** Joins neighbouring texts, because how a character is escaped depends on the one after it. */
function merged(parts: readonly Part[], form: Form | undefined): Part[] {
  const result: Part[] = [];
  for (const given of parts) {
    const part: Part = given.kind === 'plural' ? { kind: 'text', text: given[form ?? 'other'] } : given;
    const last = result.at(-1);
    if (part.kind === 'text' && last?.kind === 'text')
      result[result.length - 1] = { kind: 'text', text: last.text + part.text };
    else result.push(part);
  }
  return result;
}

function write(
  parts: readonly Part[],
  writer: SyntaxWriter,
  emptyTag: MessageStyle['emptyTag'],
  form?: Form,
  isInner = false,
): string | undefined {
  const texts = merged(parts, form).map((part, at, all) => {
    if (part.kind === 'text')
      return writer.escape(part.text, isInner || form !== undefined || at < all.length - 1, form !== undefined);
    if (part.kind === 'value') return emptyTag && part.holds !== 'text' ? emptyTag(part.name) : writer.slot(part.name);
    if (part.kind !== 'tag') return '';
    if (part.tag === 'br') return emptyTag?.(part.name) ?? `<${part.name}/>`;
    const inner = write(part.parts, writer, emptyTag, form, true);
    return inner === undefined ? undefined : `<${part.name}>${inner}</${part.name}>`;
  });
  return texts.includes(undefined) ? undefined : texts.join('');
}

/** How a phrase is listed: with its placeholders and tags, in no file's syntax. */
export const displayOf = (parts: readonly Part[]): string =>
  write(parts, { slot: braces, escape: (text) => text, plural: () => ({}) }, undefined) ?? '';

/** The first error that the checks would find if the source file, in this syntax, had the message. */
export function faultOf(message: Message, syntax: SyntaxName, locale: string): string | undefined {
  const entries = Object.entries(message).map(([ending, value]) => ({
    key: `key${ending}`,
    segments: [`key${ending}`],
    value,
    line: 1,
  }));
  const findings = indexSource(entries, syntax).units.flatMap((unit) => checkSourceUnit(unit, locale, DEFAULT_RULES));
  return findings.find(({ severity }) => severity === 'error')?.message;
}

/** The message that renders as the parts do, or why there is none. */
export function messageFrom(parts: readonly Part[], { syntax, emptyTag }: MessageStyle): Message | string {
  const writer = WRITERS[syntax];
  const flat = flatten(parts);
  const counts = new Set(flat.flatMap((part) => (part.kind === 'plural' ? part.count.code : [])));
  if (counts.size > 1) return 'Two numbers choose words in this sentence. Write its message by hand.';
  const hasTags = flat.some((part) => part.kind === 'tag');
  if (hasTags && flat.some((part) => part.kind === 'text' && /<[\w/]/.test(part.text))) {
    return 'It has both tags and text that looks like a tag. Write its message by hand.';
  }
  const forms: (Form | undefined)[] = counts.size > 0 ? ['one', 'other'] : [undefined];
  const texts = forms.map((form) => writer && write(parts, writer, emptyTag, form));
  const [one, other] = texts;
  if (!writer || one === undefined || texts.includes(undefined)) {
    return `It has a sign that the ${syntax} syntax cannot escape. Pass that sign as a variable.`;
  }
  return other === undefined ? { '': one } : writer.plural(one, other);
}
