import { type Command, Option } from 'commander';
import { addCommand, repeated, wholeNumber } from '../command.ts';
import { addHosted, addList, paged, run } from './define.ts';

export function addProfiles(program: Command): void {
  const load = () => import('./profiles.ts');
  const group = addHosted(program, 'profiles', 'list, create and delete profiles', [
    'profiles',
    'profiles create fr:prod',
  ]);
  addList(group, 'list', 'list the profiles', ['profiles --all']).action(run(load, 'list'));
  addCommand(group, 'get <profile>', 'show one profile', ['profiles get fr:prod']).action(run(load, 'get'));
  addCommand(group, 'create <profile>', 'create an empty profile', ['profiles create pt-BR:staging']).action(
    run(load, 'create'),
  );
  addCommand(group, 'delete <profile>', 'delete a profile that Git does not feed', [
    'profiles delete fr:staging --force',
  ])
    .option('--force', 'even if it has keys')
    .action(run(load, 'remove'));
  paged(addCommand(group, 'chunks <profile>', "list a profile's chunks", ['profiles chunks fr:prod'])).action(
    run(load, 'chunks'),
  );
  addCommand(group, 'add-chunk <profile> <name>', 'create an empty chunk', ['profiles add-chunk en:prod mail']).action(
    run(load, 'addChunk'),
  );
}

export function addKeys(program: Command): void {
  const load = () => import('./keys.ts');
  const group = addHosted(program, 'keys', "read and edit a profile's strings", [
    'keys fr:prod --missing',
    "keys set fr:prod cart.title 'Votre panier'",
  ]);
  addList(group, 'list <profile>', 'list or search keys', ['keys list fr:prod --search panier --all'])
    .option('--chunk <name>', 'only this chunk')
    .option('--search <text>', 'only keys with this text in their name or value')
    .option('--missing', 'only those that are empty or lacking')
    .option('--stale', 'only those translated for an earlier source text')
    .action(run(load, 'list'));
  addCommand(group, 'get <profile> <key>', 'show a key and what the checks say of it', [
    'keys get fr:prod cart.title',
  ]).action(run(load, 'get'));
  addCommand(group, 'set <profile> <key> <value>', 'create or change a key', [
    "keys set fr:prod cart.title 'Votre panier'",
    "keys set fr:prod sale -- '-20 %'",
  ])
    .option('--description <text>', 'a note for translators')
    .option('--chunk <name>', 'its chunk')
    .action(run(load, 'set'));
  addCommand(group, 'confirm <profile> <key>', 'say that a stale translation still fits', [
    'keys confirm fr:prod cart.title',
  ]).action(run(load, 'confirm'));
  addCommand(group, 'delete <profile> <keys...>', 'delete keys; their history stays', [
    'keys delete fr:prod old.title old.body',
  ]).action(run(load, 'remove'));
  paged(
    addCommand(group, 'history <profile> <key>', "list a key's changes", ['keys history fr:prod cart.title']),
  ).action(run(load, 'history'));
}

export function addDrafts(program: Command): void {
  const load = () => import('./drafts.ts');
  const group = addHosted(program, 'drafts', 'write, review and submit proposed values', [
    'drafts',
    'drafts create fr:prod',
  ]);
  addList(group, 'list', 'list drafts, newest first', ['drafts --target fr:prod --status open'])
    .option('--target <profile>', "only this profile's")
    .option('--status <status>', 'open, submitted, merged, declined or superseded')
    .action(run(load, 'list'));
  addCommand(group, 'create <profile>', 'open an empty draft', ['drafts create fr:prod'])
    .option('--source <profile>', "what it translates (default: the project's source locale in that environment)")
    .action(run(load, 'create'));
  addCommand(group, 'get <id>', "show a draft's entries", ['drafts get draft_1a2b']).action(run(load, 'get'));
  addCommand(group, 'set <id> <key> <value>', 'set a value in a draft', [
    "drafts set draft_1a2b cart.title 'Votre panier'",
  ]).action(run(load, 'set'));
  addCommand(group, 'translate <id>', 'fill a draft with missing and stale keys', [
    'drafts translate draft_1a2b --limit 100',
  ])
    .option('--key <glob>', 'only these keys; * crosses dots (repeatable)', repeated)
    .option('--provider <name>', 'anthropic, openai, pseudo or none')
    .option('--limit <n>', 'the most strings to send to the provider', wholeNumber)
    .action(run(load, 'translate'));
  addCommand(group, 'submit <id>', 'send a draft to the proposal, or into a profile that Git does not feed', [
    'drafts submit draft_1a2b',
  ]).action(run(load, 'submit'));
  addCommand(group, 'decline <id>', 'decline a draft, so that its keys are not drafted again', [
    'drafts decline draft_1a2b --key cart.title',
  ])
    .option('--key <key>', 'only this entry (repeatable)', repeated)
    .action(run(load, 'decline'));
  addCommand(group, 'delete <id>', 'delete a draft; its keys may be drafted again', [
    'drafts delete draft_1a2b',
  ]).action(run(load, 'remove'));
}

export function addConflicts(program: Command): void {
  const load = () => import('./conflicts.ts');
  const group = addHosted(program, 'conflicts', 'settle keys that Git and a person changed differently', [
    'conflicts',
    'conflicts restore conf_1a2b',
  ]);
  addList(group, 'list', 'list conflicts, newest first', ['conflicts --profile fr:prod'])
    .option('--profile <profile>', "only this profile's")
    .option('--status <status>', 'open, restored or dismissed (default: open)')
    .action(run(load, 'list'));
  addCommand(group, 'restore <id>', 'propose the hosted value again', ['conflicts restore conf_1a2b']).action(
    run(load, 'restore'),
  );
  addCommand(group, 'dismiss <id>', "keep Git's value", ['conflicts dismiss conf_1a2b']).action(run(load, 'dismiss'));
}

export function addReleases(program: Command): void {
  const group = addHosted(program, 'releases', "list a profile's releases", ['releases fr:prod']);
  addList(group, 'list <profile>', 'list releases, newest first', ['releases list fr:prod --all']).action(
    run(() => import('./releases.ts'), 'list'),
  );
}

export function addTokens(program: Command): void {
  const load = () => import('./tokens.ts');
  const scopes = (text: string, earlier: string[] = []) => [...earlier, ...text.split(',')];
  const group = addHosted(program, 'tokens', 'list, create and revoke tokens and public keys', [
    'tokens',
    'tokens create ci --scope write,publish',
  ]);
  addList(group, 'list', 'list tokens and public keys', ['tokens']).action(run(load, 'list'));
  addCommand(group, 'create [name]', 'create a token, and print it this once', [
    'tokens create ci --scope write,publish',
    'tokens create web --public-key',
  ])
    .option('--scope <scopes>', 'read, write, publish, admin or runtime (repeatable; default: read)', scopes)
    .addOption(new Option('--public-key', 'a public key for apps, in place of a token').conflicts('scope'))
    .action(run(load, 'create'));
  addCommand(group, 'revoke <id>', 'revoke a token or public key', ['tokens revoke tok_1a2b'])
    .alias('delete')
    .action(run(load, 'revoke'));
}
