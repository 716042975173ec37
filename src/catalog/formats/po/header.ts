import type { Splices } from '../splices.ts';
import type { FilePlace } from '../types.ts';
import { isUnsetCharset } from './charset.ts';
import { declaredForms, headerField, type PoFile } from './parse.ts';
import { headerFor } from './plural-rules.ts';
import { type PoStyle, renderField } from './style.ts';

const CONTENT_TYPE = 'text/plain; charset=UTF-8';

type Fields = Record<string, string | undefined>;

const linesOf = (fields: Fields) =>
  Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}\n`));

const renderHeader = (fields: Fields, style: PoStyle) =>
  `msgid ""${style.eol}${renderField('msgstr', linesOf(fields).join(''), { ...style, startsEmpty: true })}${style.eol}`;

/** A new file's header. It has every field that `msgfmt -c` asks for, and takes no date from the clock. */
export function blankHeader(source: PoFile | undefined, { locale }: FilePlace, style: PoStyle): string {
  const inSource = (name: string) => headerField(source?.header, name);
  const fields = {
    'Project-Id-Version': inSource('Project-Id-Version')?.replace('PACKAGE VERSION', '') ?? '',
    'Report-Msgid-Bugs-To': inSource('Report-Msgid-Bugs-To'),
    'POT-Creation-Date': inSource('POT-Creation-Date'),
    'PO-Revision-Date': inSource('POT-Creation-Date') ?? '',
    'Last-Translator': '',
    'Language-Team': '',
    Language: locale.replaceAll('-', '_'),
    'MIME-Version': '1.0',
    'Content-Type': CONTENT_TYPE,
    'Content-Transfer-Encoding': '8bit',
    'Plural-Forms': headerFor(locale),
  };
  return renderHeader(fields, style);
}

/** Declares what the written strings need and the header lacks: a rule for plurals, and a charset beyond ASCII. */
export function completeHeader(
  po: PoFile,
  needs: { plurals: boolean; unicode: boolean },
  style: PoStyle,
  splices: Splices,
) {
  const charset = /charset=([^\s;]*)/i.exec(headerField(po.header, 'Content-Type') ?? '')?.[1];
  const wanted: Fields = {
    ...(needs.unicode && isUnsetCharset(charset) && { 'Content-Type': CONTENT_TYPE }),
    ...(needs.plurals && !declaredForms(po.header) && { 'Plural-Forms': po.forms()?.rule.header }),
  };
  if (Object.keys(wanted).length === 0) return;
  const field = po.header?.strings[0];
  if (!field) {
    splices.insert(0, renderHeader({ 'Content-Type': CONTENT_TYPE, ...wanted }, style) + style.eol);
    return;
  }
  const written = po.text.slice(field.start, field.end);
  let lacksBreak = /[^\n]$/.test(field.value);
  for (const [name, value] of Object.entries(wanted)) {
    const old = new RegExp(`(?<="|\\\\n)${name}:(?:[^\\\\"]|"\\s*")*`, 'i').exec(written);
    if (old) {
      splices.replace(field.start + old.index, field.start + old.index + old[0].length, `${name}: ${value}`);
      continue;
    }
    if (lacksBreak) splices.insert(field.end - 1, '\\n');
    lacksBreak = false;
    const lines = renderField('msgstr', `${name}: ${value}\n`, { ...style, startsEmpty: true });
    splices.insert(field.end, style.eol + lines.replace(/^msgstr (?:""\s+)?/, ''));
  }
}
