import { type Command, InvalidArgumentError } from 'commander';
import { addCommand, lazyAction, perform, repeated } from '../command.ts';
import { addHosted, run } from './define.ts';
import { addConflicts, addDrafts, addKeys, addProfiles, addReleases, addTokens } from './groups.ts';

function percentage(text: string): number {
  const value = Number(/^(\d+(?:\.\d+)?)%?$/.exec(text)?.[1]);
  if (!(value <= 100)) throw new InvalidArgumentError('Give a percentage from 0 to 100.');
  return value;
}

const scoped = (command: Command): Command =>
  command
    .option('--env <name>', 'the environment (default: the one that this branch feeds, or prod)')
    .option('--locale <locale>', 'only this locale; the source is one too (repeatable)', repeated)
    .option('--key <glob>', 'only these keys; * crosses dots (repeatable)', repeated)
    .option('--dry-run', 'say what would change, and change nothing');

function addTransfers(program: Command): void {
  const transfer = () => import('./transfer.ts');
  const archive = () => import('./archive.ts');
  scoped(
    addHosted(program, 'push', 'send new and changed strings from the files; hosted edits stay', [
      'push --dry-run',
      "push --env staging --locale fr --key 'checkout.*'",
    ]),
  )
    .option('--prune', 'delete hosted keys that the files no longer have')
    .option('--force', 'replace hosted edits too, and send empty values')
    .action(run(transfer, 'push'));
  scoped(
    addHosted(program, 'pull', 'splice hosted strings into the files; local edits stay', [
      'pull',
      'pull --released --locale fr',
    ]),
  )
    .option('--released', 'take the live release, in place of the hosted values')
    .option('--prune', 'delete keys that the profile no longer has')
    .option('--force', 'replace local edits too, and take empty values')
    .action(run(transfer, 'pull'));
  addHosted(program, 'export [file]', 'write all that is needed to rebuild the project', [
    'export shop.json',
    'export | gzip > shop.json.gz',
    'export --manifest public/.well-known/i18n.json',
  ])
    .option('--manifest', "write only the site's public manifest: its profiles and glossary")
    .option('--env <name>', "the manifest's environment (default: prod)")
    .option('--url <url>', "the service's public address, for the manifest (default: the server's)")
    .action(run(archive, 'save'));
  addHosted(program, 'import <file>', 'rebuild an exported project in this one', [
    'import shop.json --server https://i18n.example.com',
  ]).action(run(archive, 'load'));
}

function addPublishing(program: Command): void {
  const releases = () => import('./releases.ts');
  addHosted(program, 'publish <profile>', 'make hosted edits live without waiting for a merge', [
    'publish fr:prod',
    'publish fr:prod --key cart.title',
  ])
    .option('--chunk <name>', "only this chunk's edits")
    .option('--key <key>', 'only this key (repeatable)', repeated)
    .action(run(releases, 'publish'));
  addHosted(program, 'rollback <profile> [release]', 'make an earlier release live', [
    'rollback fr:prod',
    'rollback fr:prod rel_1a2b',
  ]).action(run(releases, 'rollback'));
}

export function addHostedCommands(program: Command): void {
  addHosted(program, 'sync', 'run a pass: reconcile, release, draft and propose', [
    'sync',
    'sync --dry-run',
    'sync --no-draft',
  ])
    .option('--branch <name>', 'the branch to read (default: the default branch)')
    .option('--confirm', 'let through the removals that the last pass held')
    .option('--dry-run', 'say what would be changed, released and drafted')
    .option('--no-draft', "propose people's edits only, and call no provider")
    .action(run(() => import('./sync.ts'), 'sync'));
  addTransfers(program);
  addPublishing(program);
  addHosted(program, 'coverage', 'show how much of each profile is translated', [
    'coverage',
    'coverage --source en:staging --min 95',
  ])
    .option('--source <profile>', 'the profile to compare with (default: the source of prod)')
    .option('--min <percent>', 'exit 1 if a profile is below this', percentage)
    .action(run(() => import('./profiles.ts'), 'coverage'));
  addHosted(program, 'retranslate', 'draft declined and failed keys again, and resume backfill', [
    'retranslate',
    "retranslate --locale fr --key 'checkout.*' --redo",
  ])
    .option('--env <name>', 'only this environment')
    .option('--locale <locale>', 'only this locale')
    .option('--key <glob>', 'only these keys; * crosses dots')
    .option('--redo', 'also replace machine drafts that await review')
    .action(run(() => import('./drafts.ts'), 'retranslate'));
  const locales = addHosted(program, 'locales', 'add a target locale', ['locales add ko']);
  addCommand(locales, 'add <locale>', 'add a target and keep all the others; in a checkout, this changes the files', [
    'locales add ko',
    'locales add pt-BR --server https://i18n.example.com',
  ])
    .option('--env <name>', 'propose it for this environment, in place of changing the files')
    .action((locale: string, _, command: Command) =>
      perform(command, async (call) => (await import('./locales.ts')).add(call, locale, command.optsWithGlobals())),
    );
  for (const add of [addProfiles, addKeys, addDrafts, addConflicts, addReleases, addTokens]) add(program);
  addHosted(program, 'whoami', 'say which project commands reach, and with which scopes', ['whoami']).action(
    run(() => import('./tokens.ts'), 'whoami'),
  );
  addCommand(program, 'logout', 'forget the saved login', ['logout']).action(
    lazyAction(() => import('./logout.ts'), 'logout'),
  );
  addCommand(program, 'login', 'log in to a server through the browser', [
    'login --server https://i18n.example.com',
    'login --no-browser --force',
  ])
    .option('--server <url>', "the server (default: LOCALEOPS_URL, or the saved login's)")
    .option('--no-browser', 'only print the address, to be opened on any device')
    .option('--force', 'log in again, although the saved login works')
    .action(lazyAction(() => import('../login/login.ts'), 'login'));
}
