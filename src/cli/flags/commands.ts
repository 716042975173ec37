import { Argument, type Command, Option } from 'commander';
import { addCommand, perform, wholeNumber } from '../command.ts';
import { addHosted, paged, run } from '../hosted/define.ts';

const KINDS = ['gate', 'config', 'experiment', 'universe', 'event', 'metric'];

const events = () => import('./results.ts');
const live = () => import('./live.ts');

export function addFlagCommands(program: Command): void {
  const flags = addHosted(program, 'flags', 'list and change gates, configs and experiments', [
    'flags',
    'flags create gate new_checkout rollout=10',
    'flags kill new_checkout',
  ]);
  const add = (usage: string, summary: string, ...examples: string[]) =>
    addCommand(
      flags,
      usage,
      summary,
      examples.map((example) => `flags ${example}`),
      { isDefault: usage.startsWith('list') },
    ).option('--env <name>', 'the environment (default: the one that this branch feeds, or prod)');
  const ofKind = (command: Command) => command.addArgument(new Argument('<kind>').choices(KINDS)).argument('<name>');
  const editing = (command: Command) =>
    command
      .option('--write', 'change the file in this checkout, in place of proposing the change')
      .action(() =>
        perform(command, async (call) =>
          (await import('./edit.ts')).edit(call, command.name(), command.processedArgs, command.optsWithGlobals()),
        ),
      );
  const FIELDS = ['[fields...]', "each as name=value, with the flags file's names and a value in YAML"] as const;

  add('list', 'show what is live, and what awaits a merge', 'list --env staging')
    .showHelpAfterError('See its subcommands with: localeops flags --help')
    .action(run(live, 'list'));
  ofKind(add('show', 'show one item with its history', 'show config max_items')).action(run(live, 'show'));
  editing(
    ofKind(
      add(
        'create',
        'add an item to the flags file',
        "create gate new_checkout rollout=10 'rules=[{ when: { country: FR } }]'",
        'create config max_items value=20',
        'create experiment button_color allocation=30 success_event=purchase',
      ),
    ).argument(...FIELDS),
  );
  editing(
    ofKind(add('update', 'change an item; name=null removes a field', 'update gate new_checkout rollout=50')).argument(
      ...FIELDS,
    ),
  );
  editing(ofKind(add('delete', 'remove an item from the flags file', 'delete gate new_checkout')));
  editing(
    add(
      'add-metric <experiment> <metric>',
      "set an experiment's goal, or add a guardrail",
      'add-metric button_color refunds --role guardrail',
    ).addOption(new Option('--role <role>', 'what it is for').choices(['goal', 'guardrail']).makeOptionMandatory()),
  );
  add('kill <gate>', 'turn a gate off for everyone, at once', 'kill new_checkout').action(run(live, 'kill'));
  add('lift <gate>', "lift a gate's kill", 'lift new_checkout').action(run(live, 'lift'));
  add('start <experiment>', 'start an experiment, or lift its stop', 'start button_color').action(run(live, 'start'));
  add('stop <experiment>', 'stop an experiment, at once', 'stop button_color --winner test')
    .option('--winner <group>', 'serve this group to all but the holdout')
    .action(run(live, 'stop'));
  add(
    'results <experiment>',
    "show an experiment's verdict, and its lift overall and by locale",
    'results button_color --refresh',
  )
    .option('--refresh', 'analyse the events now')
    .action(run(events, 'results'));
  addCommand(flags, 'tracking', "count a month's events, and list what was dropped", ['flags tracking'])
    .option('--month <month>', 'such as 2026-01 (default: this one)')
    .action(run(events, 'tracking'));
  addCommand(flags, 'forget <id>', "delete one user's events", ['flags forget user-42'])
    .option('--attribute <name>', 'the attribute to match (default: id)')
    .action(run(events, 'forget'));
  add(
    'cleanup <experiment>',
    "keep only a stopped experiment's winner, in code and locale files",
    'cleanup button_color --confirm',
  )
    .option('--confirm', 'write the change, which is otherwise only shown')
    .action(run(() => import('./cleanup.ts'), 'cleanup'));
  paged(add('releases', "list the flags file's releases", 'releases')).action(run(live, 'releases'));
  add('rollback', 'make an earlier release live, until the file next changes', 'rollback', 'rollback 3')
    .argument('[release]', "a release's number", wholeNumber)
    .action(run(live, 'rollback'));
  add('file', "print the flags file's newest text", 'file > flags.yml').action(run(live, 'file'));
  editing(add('set-file <path>', "replace the flags file's whole text", 'set-file flags.yml'));
  add('publish', 'in a project with no repository: make the edits live', 'publish').action(run(live, 'publish'));
}
