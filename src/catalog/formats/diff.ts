import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { decodeText } from './encoding.ts';

function textOf(bytes: Uint8Array | undefined): string {
  const decoded = decodeText(bytes ?? new Uint8Array());
  return decoded.ok ? (decoded.encoding.bom ? '\ufeff' : '') + decoded.text : '';
}

/** A unified diff of one file. Without `before`, the file is new. */
export function diffOf({ file, before, after }: { file: string; before?: Uint8Array; after: Uint8Array }): string {
  const options = { context: 2, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(
    before ? `a/${file}` : '/dev/null',
    `b/${file}`,
    textOf(before),
    textOf(after),
    undefined,
    undefined,
    options,
  );
}
