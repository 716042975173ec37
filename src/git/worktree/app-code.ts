import { type Dirent, existsSync, lstatSync, readdirSync, realpathSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { messageOf, UserError } from '../../catalog/errors.ts';
import { decodeText } from '../../catalog/formats/encoding.ts';
import { keyMatcher } from '../../catalog/glob.ts';
import { DEFAULT_LIMITS } from '../../catalog/limits.ts';
import { type AppCode, isUnder } from '../../code/app-code.ts';
import { isAppFile } from '../../code/files.ts';
import { placer } from '../../code/syntax/file.ts';
import { git } from '../run.ts';
import { readInside } from './disk.ts';
import { confine, findConfig, findRepository } from './root.ts';

/** No one writes a file of this size by hand. */
const LIMITS = { ...DEFAULT_LIMITS, fileBytes: 1024 * 1024 };

const pathFrom = (root: string, place: string): string => relative(root, place).split(sep).join('/');

function walk(root: string, folder: string, outer: readonly { folder: string; rules: Ignore }[]): string[] {
  const children: Dirent[] = readdirSync(join(root, folder), { withFileTypes: true });
  const hasRules = children.some((child) => child.name === '.gitignore' && child.isFile());
  const own = hasRules ? new TextDecoder().decode(readInside(root, `${folder}.gitignore`, LIMITS)) : '';
  const layers = [...outer, { folder, rules: ignore().add(own) }];
  return children.flatMap((child) => {
    const path = folder + child.name + (child.isDirectory() ? '/' : '');
    const verdicts = layers.map((layer) => layer.rules.test(path.slice(layer.folder.length)));
    if (!isAppFile(path) || verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored) return [];
    return child.isDirectory() ? walk(root, path, layers) : path;
  });
}

async function listAppFiles(root: string): Promise<string[]> {
  if (!findRepository(root)) return walk(root, '', []).sort();
  const { text } = await git(root, ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  return [...new Set(text.split('\0'))].filter((path) => path && isAppFile(path)).sort();
}

export async function openCode(dir: string): Promise<AppCode & { root: string }> {
  const here = realpathSync.native(dir);
  const root = findConfig(here)?.root ?? here;
  const paths = await listAppFiles(root);
  const unread: AppCode['unread'] = [];

  function matcher(given: string): (path: string) => boolean {
    if (given.includes('*')) return keyMatcher([pathFrom(root, join(here, given)).replace(/\*\*\/?/g, '*')]);
    const place = confine(here, given);
    if (!existsSync(place))
      throw new UserError('invalid_input', `${given} does not exist. Give a file or folder, starting from ${here}.`);
    return (path) => isUnder(pathFrom(root, place), path);
  }

  return {
    root,
    folder: pathFrom(root, here),
    paths,
    unread,
    select(given) {
      const matchers = (given?.length ? given : ['.']).map(matcher);
      return paths.filter((path) => matchers.some((matches) => matches(path)));
    },
    read(path) {
      const stats = lstatSync(join(root, path), { throwIfNoEntry: false });
      if (!stats?.isFile()) return undefined;
      try {
        if (stats.size > LIMITS.fileBytes)
          throw new Error('It is over 1 MiB, and so taken to be generated. Have Git ignore it.');
        const decoded = decodeText(readInside(root, path, LIMITS) ?? new Uint8Array());
        if (decoded.ok) return { path, text: decoded.text, encoding: decoded.encoding };
        unread.push({ file: path, line: decoded.line, message: decoded.message });
      } catch (error) {
        unread.push({ file: path, line: 1, message: messageOf(error) });
      }
      return undefined;
    },
    noteFault(file) {
      if (file.fault === undefined) return;
      const message = 'The code here cannot be parsed, so part of the file may be missed. Check its syntax.';
      unread.push({ file: file.path, line: placer(file)(file.fault).line, message });
    },
  };
}
