import { sameLocale } from '../../locale.ts';
import { findingIn, quoted } from '../fault.ts';
import type { Format } from '../format.ts';
import { json } from '../json/format.ts';
import { crlfOrLf } from '../text.ts';
import { asCollection, type Document, field, textOf, visibleMembers } from '../tree/nodes.ts';
import type { FilePlace, FileShape } from '../types.ts';

const FLAT: FileShape = { layout: 'tree', rooted: false };

/** Whichever library the config names, the file's `@` keys are what Flutter takes them for. */
const asFlutter = <Place extends FilePlace>(file: Place): Place => ({ ...file, library: 'flutter' });

const parse: Format<Document>['parse'] = (text, file, _, limits) => {
  const document = json.parse(text, asFlutter(file), FLAT, limits);
  const top = asCollection(document.top.value);
  const members = new Map((top ? visibleMembers(top) : []).map((member) => [String(member.name), member]));
  const report = (line: number, key: string | null, message: string) =>
    document.findings.push(findingIn(file, { severity: 'error', code: 'syntax', line, key, message }));

  for (const [name, { value, line }] of members) {
    if (name.startsWith('@') || textOf(value) !== undefined) continue;
    report(line, file.prefix + name, `${quoted(name)} is no string, which Flutter rejects. Notes go under "@${name}".`);
  }
  document.entries = document.entries.filter(({ segments }) => segments.length === 1);
  for (const entry of document.entries) {
    const notes = members.get(`@${entry.segments[0]}`)?.value;
    const description = textOf(field(notes, 'description')?.value);
    const placeholders = asCollection(field(notes, 'placeholders')?.value)?.members;
    if (description) entry.description = description;
    if (placeholders?.length) entry.placeholders = placeholders.map(({ name }) => String(name));
  }

  const declared = members.get('@@locale');
  const [locale = '', inName] = [textOf(declared?.value), file.locale.replaceAll('-', '_')];
  if (declared && file.path.endsWith(`_${inName}.arb`) && !sameLocale(locale, file.locale)) {
    const problem = `"@@locale" is ${quoted(locale)}, but the file's name says ${inName}, and Flutter rejects that.`;
    report(declared.line, null, `${problem} Change one of them.`);
  }
  return document;
};

/** Flutter's Application Resource Bundle: flat JSON, in which `@name` holds the notes on `name`. */
export const arb: Format<Document> = {
  ...json,
  readQuickly: undefined,
  name: 'ARB',
  extensions: ['.arb'],
  library: 'flutter',
  spelling: { toLocale: (spelling) => spelling, fromLocale: (locale) => locale.replaceAll('-', '_') },
  parse,
  blank(source, file) {
    const eol = crlfOrLf(source?.text ?? '');
    const indent = /^[ \t]+(?=")/m.exec(source?.text ?? '')?.[0] ?? '  ';
    return `{${eol}${indent}"@@locale": "${file.locale.replaceAll('-', '_')}"${eol}}${eol}`;
  },
  splice(document, job) {
    const edits = job.edits.flatMap((edit) => {
      const name = edit.key.slice(job.file.prefix.length);
      if (!name.startsWith('@')) return { ...edit, segments: [name] };
      job.refuse(edit.key, 'In ARB, a name that starts with @ holds notes. Give the message another name.');
      return [];
    });
    return json.splice(document, { ...job, edits, file: asFlutter(job.file) });
  },
};
