import { groupBy } from '../../group.ts';
import { anchorsOf } from '../anchors.ts';
import type { EditJob } from '../format.ts';
import { type SplicedText, Splices } from '../splices.ts';
import { lineEnd, nextLineStart } from '../text.ts';
import { type Change, changesOf } from './changes.ts';
import { completeHeader } from './header.ts';
import { commentsOf, flagsOf, type PoMessage } from './messages.ts';
import { nameOf, type PoFile } from './parse.ts';
import { type PoStyle, renderField, styleOf } from './style.ts';

const withoutFuzzy = (line: string) =>
  line.replace(/^#,\s*fuzzy\s*(?:,|$)/, '#,').replace(/,\s*fuzzy(?=\s*(?:,|$))/, '');

function renderStrings({ strings = [], isPlural }: Change, flags: readonly string[], style: PoStyle): string[] {
  const own = flags.includes('no-wrap') ? { ...style, width: 0 } : style;
  return strings.map((text, index) => renderField(isPlural ? `msgstr[${index}]` : 'msgstr', text, own));
}

/** The lines of a model's ids, as it wrote them. */
function idLines({ model, name }: Change, from: 'head' | 'plural', style: PoStyle): string[] {
  if (!model) return from === 'head' ? [renderField('msgid', name, style)] : [];
  const { head, id, plural } = model.message;
  const start = from === 'head' ? head : plural?.start;
  return start === undefined ? [] : model.file.text.slice(start, (plural ?? id).end).split(/\r?\n/);
}

/** A new message takes the source's notes, references and flags, as msgmerge gives them. */
function renderMessage(change: Change, style: PoStyle, hasReferences: boolean): string {
  const { model, isFuzzy } = change;
  const comments = model ? commentsOf(model.file.text, model.message) : [];
  const notes = comments.filter((line) => line.startsWith('#.') || (hasReferences && line.startsWith('#:')));
  const flags = model ? flagsOf(model.file.text, model.message).filter((flag) => flag !== 'fuzzy') : [];
  if (isFuzzy) flags.unshift('fuzzy');
  const flagLine = flags.length > 0 ? [`#, ${flags.join(', ')}`] : [];
  return [...notes, ...flagLine, ...idLines(change, 'head', style), ...renderStrings(change, flags, style)].join(
    style.eol,
  );
}

/** Takes `fuzzy` off, with the `#|` lines that say what the guess was made from, or puts it on. */
function mark(splices: Splices, message: PoMessage, isFuzzy: boolean, eol: string): void {
  const { text } = splices;
  const lines = [...text.slice(message.start, message.head).matchAll(/#[^\r\n]*/g)];
  const flags = lines.find(([line]) => line.startsWith('#,'));
  if (isFuzzy && flags) splices.insert(message.start + flags.index + 2, ' fuzzy,');
  else if (isFuzzy) splices.insert(message.head, `#, fuzzy${eol}`);
  for (const { 0: line, index } of isFuzzy ? [] : lines) {
    const start = message.start + index;
    const kept = line.startsWith('#,') ? withoutFuzzy(line) : line;
    if (line.startsWith('#|') || kept.trim() === '#,') splices.remove(start, nextLineStart(text, start));
    else splices.replace(start, start + line.length, kept);
  }
}

function rewrite(splices: Splices, own: PoMessage, change: Change, style: PoStyle): void {
  const flags = flagsOf(splices.text, own);
  if (flags.includes('fuzzy') !== change.isFuzzy) mark(splices, own, change.isFuzzy, style.eol);
  const fields = renderStrings(change, flags, style);
  if (change.isPlural !== (own.plural !== undefined)) {
    splices.replace(own.id.end, own.end, ['', ...idLines(change, 'plural', style), ...fields].join(style.eol));
    return;
  }
  for (const [index, field] of fields.entries()) {
    const old = own.strings[index];
    if (!old) splices.insert(own.end, style.eol + field);
    else if (old.value !== change.strings?.[index]) splices.replace(old.start, old.end, field);
  }
  splices.remove(own.strings[fields.length - 1]?.end ?? own.end, own.end);
}

/** A message goes with the blank lines before it. A comment that a blank line sets apart from it stays. */
function remove(splices: Splices, { start, head, end }: PoMessage): void {
  const { text } = splices;
  const gap = [...text.slice(start, head).matchAll(/\n[ \t\r]*\n/g)].at(-1);
  let from = gap ? start + gap.index + gap[0].length : start;
  while (from > 0 && text.charCodeAt(from - 1) <= 32) from--;
  splices.remove(from, from > 0 ? end : nextLineStart(text, nextLineStart(text, end)));
}

export function splicePo(po: PoFile, job: EditJob<PoFile>): (() => SplicedText)[] {
  const changes = changesOf(po, job);
  const style = styleOf(po, job.source);
  const splices = new Splices(po.text);
  const written = changes.filter(({ strings }) => strings?.some(Boolean) || job.file.isSource);
  const unicode = written.some(({ name, strings = [] }) => /[^\0-\x7f]/.test(name + strings.join()));
  completeHeader(
    po,
    { plurals: written.some(({ isPlural, strings }) => isPlural && strings), unicode },
    style,
    splices,
  );

  const added = new Map(changes.filter(({ own }) => !own).map((change) => [change.name, change]));
  // gettext rejects a message that is there both as obsolete and in use.
  const gone = new Set(po.messages.filter((message) => message.isObsolete && added.has(nameOf(message))));
  for (const change of changes) {
    if (change.own && change.strings) rewrite(splices, change.own, change, style);
    else if (change.own) gone.add(change.own);
  }
  for (const message of gone) remove(splices, message);

  const hasReferences = po.byName.size === 0 || /^#:/m.test(po.text);
  const last = po.messages.findLast((message) => !message.isObsolete && !gone.has(message));
  const anchors = anchorsOf(added, job.source?.byName.keys() ?? [], po.byName, { first: po.header, last });
  const gap = style.eol + style.eol;
  for (const [anchor, names] of groupBy(anchors.keys(), (name) => anchors.get(name))) {
    const own = names.flatMap((name) => added.get(name) ?? []);
    const block = own.map((change) => renderMessage(change, style, hasReferences)).join(gap);
    if (anchor) splices.insert(gone.has(anchor) ? anchor.end : lineEnd(po.text, anchor.end), gap + block);
    else splices.insert(0, block + (po.text ? gap : style.eol));
  }
  return [() => splices.apply()];
}
