import { keylessKey } from '../../catalog/keyless.ts';
import type { ParsedFile } from '../syntax/file.ts';
import type { KeyUse } from '../usage/use.ts';
import { textsInFile } from './find.ts';

/** A file's uses of keys, with its keyless messages among them under their whole keys. `has` asks the source. */
export function withKeyless(file: ParsedFile, uses: readonly KeyUse[], has: (key: string) => boolean): KeyUse[] {
  if (!/localeops|i18n/.test(file.text) || file.path.endsWith('.vue')) return [...uses];
  const isSdks = (start: number) => uses.some((use) => use.start === start && use.via === 'sdk');
  const texts = textsInFile(file).texts.flatMap(({ start, message, context, mayBeKey }): KeyUse[] => {
    const key = keylessKey(message, context);
    const isText = message.trim() !== '' && (!mayBeKey || has(key) || (/\s/.test(message) && isSdks(start)));
    return isText ? [{ start, key, via: 'sdk', isText }] : [];
  });
  const isText = (use: KeyUse) => texts.some(({ start, key }) => start === use.start && key.startsWith(use.key));
  return [...uses.filter((use) => !isText(use)), ...texts];
}
