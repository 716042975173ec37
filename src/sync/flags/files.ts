import { UserError } from '../../catalog/errors.ts';
import { type Decoded, decodeText, encodeText } from '../../catalog/formats/encoding.ts';
import type { ProjectFiles } from '../../catalog/report/types.ts';
import { unitsIn } from '../../flags/check.ts';
import { editFlags, type FlagEdit } from '../../flags/edit.ts';
import { parseFlags, requireFlags } from '../../flags/parse.ts';
import { NO_FLAGS } from '../../flags/schema.ts';
import { spliceYaml, writtenIn } from '../../flags/splice/splice.ts';
import { type Cleanup, moveWording, retirement } from './cleanup.ts';

export const DEFAULT_FLAGS_PATH = 'flags.yml';

/** A file's text. One that is absent is empty. */
export function textOf(path: string, bytes: Uint8Array | undefined): Decoded & { ok: true } {
  const decoded = decodeText(bytes ?? new Uint8Array());
  if (decoded.ok) return decoded;
  throw new UserError('invalid_input', `${path}:${decoded.line}: ${decoded.message}`);
}

export interface FlagsChange {
  edits: readonly FlagEdit[];
  /** `isReadInCode`: the app asks for the experiment by name. */
  cleanup?: Cleanup & { isReadInCode?: boolean };
}

/** The files that a change to the flags rewrites, in a commit or a work tree. The first change also names the file in the config. */
export function changeFlagFiles(project: ProjectFiles & { configPath: string }, { edits, cleanup }: FlagsChange) {
  const { config, configPath, readFile } = project;
  const path = config.flags ?? DEFAULT_FLAGS_PATH;
  const { text: before, encoding } = textOf(path, readFile(path));
  const parsed = parseFlags(before);
  const was =
    parsed.flags ?? (cleanup ? requireFlags(parsed, 'The flags file has to be mended by hand first.', path) : NO_FLAGS);
  const { files, behind } = cleanup
    ? moveWording(project, was, cleanup)
    : { files: new Map<string, Uint8Array>(), behind: [] };
  const all = cleanup ? [...edits, retirement(was, cleanup.name, cleanup.winner, cleanup.isReadInCode)] : edits;
  const { text, flags } = editFlags(
    before,
    all,
    path,
    unitsIn({ ...project, readFile: (each) => files.get(each) ?? readFile(each) }),
  );
  if (text !== before) files.set(path, encodeText(text, encoding));
  if (text !== before && !config.flags) {
    const own = textOf(configPath, readFile(configPath));
    files.set(configPath, encodeText(spliceYaml(own.text, { ...writtenIn(own.text), flags: path }), own.encoding));
  }
  return { path, text, was, flags, files, behind };
}
