import { mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { describeIssues, UserError } from '../../catalog/errors.ts';
import { archiveSchema, exportProject } from '../../client/export.ts';
import { importProject } from '../../client/import.ts';
import { replaceFile } from '../../git/worktree/disk.ts';
import { exportManifest } from '../../operations/code/manifest.ts';
import { needsAttention } from '../../sync/transfer/protocol.ts';
import type { CommandResult } from '../command.ts';
import { causeOf, readNamedFile } from '../named-file.ts';
import { counted, paragraphs } from '../text.ts';
import type { HostedCall } from './define.ts';
import { renderSkipped } from './render-transfer.ts';
import { oneLine } from './table.ts';
import { withProgress } from './transfer.ts';

const pretty = (value: unknown) => JSON.stringify(value, null, 2);

function writeJson(path: string, value: unknown): void {
  try {
    replaceFile(path, `${pretty(value)}\n`);
  } catch (error) {
    throw new UserError(
      'failed',
      `${path} cannot be written (${causeOf(error)}). Give a file in a folder that exists.`,
    );
  }
}

interface SaveOptions {
  manifest?: boolean;
  env?: string;
  url?: string;
}

async function saveManifest(
  call: HostedCall,
  file: string | undefined,
  { env, url }: SaveOptions,
): Promise<CommandResult> {
  const manifest = await withProgress(call, 'Exporting', exportManifest, { environment: env, url });
  if (file === undefined || file === '-') return { json: manifest, text: () => pretty(manifest) };
  const path = resolve(call.dir, file);
  // Few sites have a .well-known folder yet.
  mkdirSync(dirname(path), { recursive: true });
  writeJson(path, manifest);
  const [profiles, terms] = [manifest.profiles.length, manifest.glossary.length];
  const counts = `${counted(profiles, 'profile')} and ${counted(terms, 'glossary term')}`;
  return oneLine({ file: path, profiles, terms }, `Wrote ${counts} to ${path}. Serve it at /.well-known/i18n.json.`);
}

export async function save(call: HostedCall, file: string | undefined, options: SaveOptions): Promise<CommandResult> {
  if (options.manifest) return saveManifest(call, file, options);
  if (options.env ?? options.url) throw new UserError('invalid_input', '--env and --url work only with --manifest.');
  const archive = await withProgress(call, 'Exporting', exportProject, {});
  if (file === undefined || file === '-') return { json: archive, text: () => pretty(archive) };
  const path = resolve(call.dir, file);
  writeJson(path, archive);
  const profiles = archive.profiles.length;
  const keys = archive.profiles.reduce((sum, profile) => sum + profile.keys.length, 0);
  const counts = `${counted(keys, 'key')} in ${counted(profiles, 'profile')}`;
  return oneLine({ file: path, profiles, keys }, `Wrote ${counts} to ${path}. Rebuild from it with localeops import.`);
}

function readArchive(path: string) {
  const invalid = (cause: string) =>
    new UserError('invalid_input', `${path} ${cause}. Give a file from localeops export.`);
  const text = readNamedFile(path);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw invalid('is not JSON');
  }
  const parsed = archiveSchema.safeParse(json);
  if (!parsed.success) throw invalid(`is no export that this version can read (${describeIssues(parsed.error)})`);
  return parsed.data;
}

export async function load(call: HostedCall, file: string): Promise<CommandResult> {
  const json = await withProgress(call, 'Importing', importProject, { archive: readArchive(resolve(call.dir, file)) });
  const { newProfiles, keys, published, drafts, history, historyLeftOut, skipped } = json;
  const done = `Created ${counted(newProfiles.length, 'profile')}, wrote ${counted(keys, 'key')}, published ${counted(published.length, 'profile')} and opened ${counted(drafts, 'draft')}.`;
  const notes = [
    history > 0 && `Restored ${counted(history, 'change')} to the history.`,
    historyLeftOut && `History was left out. ${historyLeftOut}`,
  ];
  return {
    json,
    text: () => paragraphs(renderSkipped(skipped), [done, ...notes].filter(Boolean).join('\n')),
    failed: needsAttention({ skipped, errors: [] }),
  };
}
