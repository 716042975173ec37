import { z } from 'zod';
import { configFolders } from '../../catalog/config/folders.ts';
import { CONFIG_PATHS } from '../../catalog/config/paths.ts';
import { UserError } from '../../catalog/errors.ts';
import { ask } from '../../git/ask.ts';
import type { LocalRepository } from '../../git/local.ts';
import { locateProject, seenFrom } from '../../git/subfolder.ts';
import { findConfig, findRepository } from '../../git/worktree/root.ts';
import type { ProjectStore } from '../../store/store.ts';

const NOTE = 'followed-folder';

const configIn = (folder: string) => folder + CONFIG_PATHS[0];

async function chooseFolder(repository: LocalRepository, known: string): Promise<string> {
  const { dir } = repository;
  const top = findRepository(dir);
  if (!known && top && findConfig(top)) return '';
  const { folder: here } = await locateProject(dir);
  const head = await ask(dir, 'rev-parse', '--quiet', '--verify', 'HEAD');
  const folders = configFolders(head ? (await repository.tree(head)).keys() : [], known || here);
  const [folder = known] = folders;
  if (folders.length > 1) {
    const message = `This repository has several configs: ${folders.map(configIn).join(', ')}. Run the command in the folder of the one to follow.`;
    throw new UserError('invalid_input', message);
  }
  if (folder && here !== folder && findConfig(dir)) {
    const message = `This repository's store follows ${configIn(folder)}, and not ${configIn(here)}. A branch has one proposal, so list all files in one config.`;
    throw new UserError('invalid_input', message);
  }
  return folder;
}

/** A local repository as seen from its config's folder. The store stays with that folder while it has a config. */
export async function followFolder(project: ProjectStore, repository: LocalRepository): Promise<LocalRepository> {
  const known = z.string().safeParse(await project.note(NOTE)).data ?? '';
  const folder = await chooseFolder(repository, known);
  if (folder !== known) await project.apply({ put: { notes: [{ name: NOTE, value: folder, expiresAt: null }] } });
  return { ...repository, ...seenFrom(folder, repository) };
}
