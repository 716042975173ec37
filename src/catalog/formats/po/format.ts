import { onDemand } from '../../on-demand.ts';
import type { Format } from '../format.ts';
import type { Range } from '../splices.ts';
import { decodePo } from './charset.ts';
import { blankHeader } from './header.ts';
import type { PoMessage } from './messages.ts';
import { type PoFile, parsePo } from './parse.ts';
import { splicePo } from './splice.ts';
import { styleOf } from './style.ts';

/** The second parser knows only the escapes that tools write, and keeps messages in a plain object. */
const BEYOND_IT = /\\[abfvx0-7\r]|"__proto__"/;

function agrees(text: string, { head, end, context, id, plural, strings, isObsolete }: PoMessage): boolean {
  const written = text.slice(head, end);
  if (isObsolete || BEYOND_IT.test(written.replaceAll('\\\\', ''))) return true;
  // The ids are read from the result, since looking a message up by one such as "constructor" would go astray.
  const { translations } = onDemand.gettext().po.parse(written);
  const [theirs, ...others] = Object.values(translations).flatMap((each) => Object.values(each));
  const ours = [context?.value || '', id.value, plural?.value ?? '', ...strings.map(({ value }) => value)];
  const read = theirs && [theirs.msgctxt ?? '', theirs.msgid, theirs.msgid_plural ?? '', ...theirs.msgstr];
  return others.length === 0 && JSON.stringify(read) === JSON.stringify(ours);
}

/** Whether gettext-parser reads each message that changed as ours does. */
function verify({ text, messages }: PoFile, _: PoFile, changes: readonly Range[]): boolean {
  let next = 0;
  return messages.every((message) => {
    while ((changes[next]?.end ?? text.length) < message.start) next++;
    return (changes[next]?.start ?? Number.POSITIVE_INFINITY) > message.end || agrees(text, message);
  });
}

/** Where a template's translations usually go: as in GNU's `po`, in WordPress's `languages`, or where gettext loads them. */
function translationsOf(template: string): string {
  const name = template.lastIndexOf('/') + 1;
  const [folder, domain] = [template.slice(0, name), template.slice(name, -'.pot'.length)];
  if (/(?:^|\/)po\/$/.test(folder)) return `${folder}{locale}.po`;
  if (/(?:^|\/)languages\/$/.test(folder)) return `${folder}${domain}-{locale}.po`;
  return `${folder || 'locale/'}{locale}/LC_MESSAGES/${domain}.po`;
}

export const po: Format<PoFile> = {
  name: 'gettext',
  extensions: ['.po', '.pot'],
  loneSource: { path: /\.pot$/, targets: translationsOf },
  library: 'gettext',
  hidesMarked: true,
  consultsSiblings: true,
  decode: decodePo,
  parse: parsePo,
  blank: (source, file) => blankHeader(source, file, styleOf(parsePo('', file, undefined), source)),
  splice: splicePo,
  verify,
};
