import { printable } from '../../catalog/report/printable.ts';
import { findConfig } from '../../git/worktree/root.ts';
import { addLocale as addToFiles } from '../../operations/files/add-locale.ts';
import { addLocale } from '../../operations/hosted/locales.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { runOnFiles } from '../run-operation.ts';
import { counted, shortList } from '../text.ts';

type Options = { server?: string; token?: string; env?: string };

async function inFiles(call: Invocation, locale: string): Promise<CommandResult> {
  const json = await runOnFiles(call, addToFiles, { locale });
  const lines = [
    `Added ${json.locale}. The project has ${counted(json.locales.length, 'target')}: ${shortList(json.locales, 12)}`,
    printable(`Wrote ${shortList(json.files, 5)}`),
    `Next: commit this, or draft its strings now with localeops translate --locale ${json.locale}`,
  ];
  return { json, text: () => (json.files.length > 0 ? lines.join('\n') : `${json.locale} is a target already.`) };
}

/** In a checkout it changes the files, which the user commits. Anywhere else it asks the server. */
export async function add(call: Invocation, locale: string, { env, ...flags }: Options): Promise<CommandResult> {
  if (findConfig(call.dir) && !flags.server && !env) return inFiles(call, locale);
  const client = await (await import('./connection.ts')).clientFor(call.dir, flags);
  const json = await client.call(addLocale, { locale, environment: env }).finally(() => client.close());
  const { profile, branch, url } = json;
  return { json, text: () => printable(branch ? `Merge ${url ?? branch} to add ${profile}.` : `${profile} is ready.`) };
}
