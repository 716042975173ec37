import { realpathSync } from 'node:fs';
import * as z from 'zod';
import { detectProject } from '../../catalog/config/detect/project.ts';
import { renderConfig } from '../../catalog/config/detect/render.ts';
import { resolveLayout } from '../../catalog/config/layout.ts';
import { CONFIG_PATHS, parseConfig } from '../../catalog/config/parse.ts';
import { UserError } from '../../catalog/errors.ts';
import { limitsFrom } from '../../catalog/limits.ts';
import { canonicalLocale } from '../../catalog/locale.ts';
import { SYNTAXES } from '../../catalog/messages/types.ts';
import { readInside, writeInside } from '../../git/worktree/disk.ts';
import { listFiles } from '../../git/worktree/list.ts';
import { findConfig } from '../../git/worktree/root.ts';
import type { Definition } from '../define.ts';
import type { FilesContext } from './shared.ts';

const input = z.strictObject({
  source: z.string().optional().describe('The source locale. Default: detected.'),
  force: z.boolean().default(false).describe('Replace an existing config.'),
  dryRun: z.boolean().default(false).describe('Answer with the config, and write nothing.'),
});

const output = z.object({
  path: z.string(),
  written: z.boolean(),
  text: z.string(),
  source: z.string(),
  locales: z.array(z.string()),
  files: z.array(
    z.object({
      path: z.string(),
      syntax: z.enum(SYNTAXES).optional(),
      chunk: z.string().optional(),
      prefix: z.string().optional(),
      exclude: z.array(z.string()),
    }),
  ),
  skipped: z.array(z.object({ path: z.string(), reason: z.string() })),
});

export const init: Definition<FilesContext, typeof input, typeof output> = {
  name: 'init',
  summary: 'Detect the locale files, their source locale and their syntax, and write localeops.yml.',
  input,
  output,
  async run({ dir, env }, { source, force, dryRun }) {
    const root = realpathSync.native(dir);
    const existing = findConfig(root);
    const path = existing?.root === root ? existing.configPath : CONFIG_PATHS[0];
    if (existing && !force && !dryRun) {
      const fix = existing.root === root ? 'replace it' : 'write a second one in this folder';
      const message = `${existing.configPath} already exists in ${existing.root}. Edit it, or pass --force to ${fix}.`;
      throw new UserError('invalid_input', message);
    }
    const wantedSource = source && canonicalLocale(source);
    if (source !== undefined && !wantedSource) {
      throw new UserError('invalid_input', `"${source}" is no locale. Give a code such as en or pt-BR.`);
    }

    const limits = limitsFrom(env);
    const paths = await listFiles(root, ['']);
    const readFile = (file: string) => readInside(root, file, limits);
    const { skipped, ...detected } = detectProject({ readFile, limits }, paths, wantedSource);
    const text = renderConfig(detected);
    const bytes = Buffer.from(text);
    // Reading it back means that no config is written which the next command would refuse.
    const config = parseConfig(bytes, path);
    const { locales } = resolveLayout(config, paths, limits);
    if (!dryRun) writeInside(root, path, bytes);
    return { path, written: !dryRun, text, source: config.source, locales, files: config.files, skipped };
  },
};
