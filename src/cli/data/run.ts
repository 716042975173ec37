import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { UserError } from '../../catalog/errors.ts';
import { dataDirOf } from '../../git/local.ts';
import { forgetAbsentProposals } from '../../hosted/absent-proposals.ts';
import { backUp } from '../../store/backup/backup.ts';
import type { Contents } from '../../store/backup/contents.ts';
import { moveToPostgres, restore } from '../../store/backup/restore.ts';
import { type Location, locationOf } from '../../store/open.ts';
import { databaseIn } from '../../store/sqlite/connect.ts';
import { openSqliteStore } from '../../store/sqlite/open.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { counted } from '../text.ts';
import { dataDir } from './folder.ts';

interface Options {
  data?: string;
  dev?: boolean;
  force?: boolean;
}

const ownFolder = ({ dir }: Invocation) => dataDirOf(dir).catch(() => undefined);

/** The store that `serve` would open. Where no setting names one and there is none, the repository's own, if it has one. */
async function locate(call: Invocation, { data, dev }: Options): Promise<Location> {
  if (dev) return { folder: await dataDirOf(call.dir) };
  const served = locationOf(process.env, dataDir(call, data));
  if ('url' in served || data || process.env.LOCALEOPS_DATA || existsSync(databaseIn(served.folder))) return served;
  const folder = await ownFolder(call);
  return folder && existsSync(databaseIn(folder)) ? { folder } : served;
}

const nameOf = (location: Location) => ('url' in location ? 'PostgreSQL' : databaseIn(location.folder));

const summary = ({ projects, profiles, keys }: Contents) =>
  `${counted(projects, 'project')}, ${counted(profiles, 'profile')} and ${counted(keys, 'key')}`;

export async function backup(call: Invocation, name: string, options: Options): Promise<CommandResult> {
  const [file, from] = [resolve(call.dir, name), await locate(call, options)];
  const contents = await backUp(from, file, options.force === true);
  return {
    json: { file, bytes: statSync(file).size, store: nameOf(from), ...contents },
    text: () => `Backed up ${summary(contents)} from ${nameOf(from)} to ${file}.`,
  };
}

export async function restoreBackup(call: Invocation, name: string, options: Options): Promise<CommandResult> {
  const [file, to] = [resolve(call.dir, name), await locate(call, options)];
  const restored = await restore(file, to, options.force === true);
  if ('folder' in to && to.folder === (await ownFolder(call))) {
    const store = await openSqliteStore(to.folder);
    await forgetAbsentProposals(store, call.dir).finally(store.close);
  }
  const aside = restored.replaced ? `\nThe database that was there is now ${restored.replaced}.` : '';
  return {
    json: { file, store: nameOf(to), ...restored },
    text: () => `Restored ${summary(restored)} into ${nameOf(to)}.${aside}`,
  };
}

export async function move(call: Invocation, options: Options): Promise<CommandResult> {
  const folder = dataDir(call, options.data);
  const to = locationOf(process.env, folder);
  if (!('url' in to)) throw new UserError('invalid_config', 'Set DATABASE_URL to the PostgreSQL database to move to.');
  const contents = await moveToPostgres(folder, to.url, options.force === true);
  return {
    json: { from: databaseIn(folder), ...contents },
    text: () =>
      `Copied ${summary(contents)} to PostgreSQL. Start serve with DATABASE_URL set.\n${databaseIn(folder)} is as it was, and can be deleted once all is well.`,
  };
}
