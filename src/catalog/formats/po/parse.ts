import { createHash } from 'node:crypto';
import { withDamageMarked } from '../../damage.ts';
import type { Finding } from '../../finding.ts';
import { MAX_KEY_LENGTH } from '../../limits.ts';
import { FileFault, findingIn, quoted, unstorable } from '../fault.ts';
import { isSourceFile } from '../format.ts';
import type { Entry, FilePlace, FileShape, ParsedFile } from '../types.ts';
import { formsOf, type PoForms, textsByForm } from './forms.ts';
import { commentsOf, flagsOf, isHeader, type PoMessage, readMessages } from './messages.ts';
import { DEFAULT_HEADER, headerFor, type PluralRule, parseRule } from './plural-rules.ts';

export interface PoFile extends ParsedFile {
  text: string;
  /** In file order, with the header and the obsolete ones. */
  messages: PoMessage[];
  header: PoMessage | undefined;
  /** The messages in use, by `nameOf`. */
  byName: Map<string, PoMessage>;
  /** Undefined when its `Plural-Forms` is broken. */
  forms(): PoForms | undefined;
}

const LONGEST_NAME = MAX_KEY_LENGTH - 500;

/** A message's key: its msgid, after its context and a bar. One that is too long for a key ends in a digest. */
export function nameOf({ context, id }: PoMessage): string {
  const name = context ? `${context.value}|${id.value}` : id.value;
  if (name.length <= LONGEST_NAME) return name;
  return `${[...name].slice(0, 200).join('')}… ${createHash('sha256').update(name).digest('hex').slice(0, 12)}`;
}

export function headerField(header: PoMessage | undefined, name: string): string | undefined {
  return new RegExp(`^${name}:(.*)$`, 'im').exec(header?.strings[0]?.value ?? '')?.[1]?.trim();
}

/** The `Plural-Forms` header, unless it is absent or still a template's blank. */
export function declaredForms(header: PoMessage | undefined): string | undefined {
  const declared = headerField(header, 'Plural-Forms');
  return declared && !declared.includes('INTEGER') ? declared : undefined;
}

const hasText = ({ strings }: PoMessage) => strings.some(({ value }) => value);

/** Without a header, plurals that are already there were written for gettext's default, if they have its two forms. */
function assumedRule(messages: readonly PoMessage[], locale: string): PluralRule | undefined {
  const isDefault = messages.some((message) => message.strings.length === 2 && hasText(message));
  return parseRule((!isDefault && headerFor(locale)) || DEFAULT_HEADER);
}

function descriptionOf(text: string, message: PoMessage): string {
  const notes = commentsOf(text, message)
    .filter((line) => /^#(?:\.|\s)/.test(line))
    .map((line) => line.slice(2).trim())
    .filter((note) => note && !note.startsWith('js-lingui-'));
  return [...(message.context?.value ? [`Context: ${message.context.value}`] : []), ...notes].join('\n');
}

/** What a message says: its translation or, in a source, its ids wherever it has none. */
function entriesOf(po: PoFile, name: string, message: PoMessage, prefix: string, as: 'target' | 'source' | 'ids') {
  const { id, plural, strings } = message;
  if (as === 'target' && !hasText(message)) return [];
  const flags = flagsOf(po.text, message);
  const isFuzzy = flags.includes('fuzzy');
  const own = as === 'ids' || (as === 'source' && isFuzzy) ? [] : strings.map(({ value }) => value);
  const description = as !== 'target' && descriptionOf(po.text, message);
  const format = as !== 'target' && flags.find((flag) => flag.endsWith('-format') && !flag.startsWith('no-'));
  const entry = (value: string, form?: string): Entry => {
    const made: Entry = {
      key: form ? `${prefix}${name}.${form}` : prefix + name,
      segments: form ? [name, form] : [name],
      value: withDamageMarked(value),
      line: (as === 'target' ? strings[0] : id)?.line ?? id.line,
    };
    if (as === 'target' && isFuzzy) made.stale = true;
    if (description) made.description = withDamageMarked(description);
    if (format) made.format = format;
    else if (as !== 'target' && flags.some((flag) => /^no-.*-format$/.test(flag))) made.format = 'none';
    if (form && as !== 'target') made.countsWholeNumbers = true;
    return made;
  };
  if (!plural) return [entry(own[0] || id.value)];
  const forms = own.some(Boolean) ? po.forms() : undefined;
  const texts = forms ? textsByForm(forms, own) : new Map<string, string>();
  const ids = { one: id.value, other: (forms && own[forms.main]) || plural.value };
  return Object.entries({ ...(as !== 'target' && ids), ...Object.fromEntries(texts) }).map(([form, value]) =>
    entry(value, form),
  );
}

export function parsePo(text: string, file: FilePlace, shape: FileShape | undefined): PoFile {
  const messages = readMessages(text);
  const header = messages.find(isHeader);
  const findings: Finding[] = [];
  const report = (code: Finding['code'], line: number, key: string | null, message: string) =>
    findings.push(findingIn(file, { severity: 'error', code, line, key, message }));

  const byName = new Map<string, PoMessage>();
  const twins: [first: PoMessage, again: PoMessage][] = [];
  for (const message of messages) {
    if (message === header || message.isObsolete) continue;
    const name = nameOf(message);
    const [first, problem] = [byName.get(name), unstorable(name)];
    if (problem || !name) report('parse', message.id.line, null, problem ?? 'This is a second header. Remove one.');
    else if (first) twins.push([first, message]);
    else byName.set(name, message);
  }

  const declared = declaredForms(header);
  let forms: PoForms | undefined;
  const all = (as: Parameters<typeof entriesOf>[4]) =>
    [...byName].flatMap(([name, message]) => entriesOf(po, name, message, file.prefix, as));
  const po: PoFile = {
    text,
    messages,
    header,
    byName,
    entries: [],
    shape: { layout: 'flat', rooted: false },
    findings,
    originals: () => all('ids'),
    forms() {
      const rule = forms?.rule ?? (declared ? parseRule(declared) : assumedRule([...byName.values()], file.locale));
      forms ??= rule && formsOf(rule, file.locale);
      return forms;
    },
  };
  const as = isSourceFile(file, shape) ? 'source' : 'target';
  po.entries = all(as);

  for (const [first, again] of twins) {
    const name = nameOf(first);
    const message = `${quoted(name)} is on line ${first.id.line} and again on line ${again.id.line}, which gettext rejects. Remove one, or run msguniq.`;
    const keys = entriesOf(po, name, first, file.prefix, as).map(({ key }) => key);
    for (const key of keys.length > 0 ? keys : [file.prefix + name]) report('duplicate', again.id.line, key, message);
  }
  for (const [name, message] of byName) {
    if (!message.plural || !hasText(message)) continue;
    const count = po.forms()?.rule.count;
    if (count === undefined) {
      const example = headerFor(file.locale) ?? DEFAULT_HEADER;
      const problem = `The header's Plural-Forms is no rule that gettext accepts. Write one such as "${example}"`;
      throw new FileFault(header?.strings[0]?.line ?? 1, problem);
    }
    if (message.strings.length === count || flagsOf(text, message).includes('fuzzy')) continue;
    const problem = `The entry has ${message.strings.length} plural forms, but Plural-Forms asks for ${count}. Add or remove a msgstr[n].`;
    report('plural', message.id.line, `${file.prefix}${name}.other`, problem);
  }
  return po;
}
