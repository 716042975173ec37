import { UserError } from '../../catalog/errors.ts';
import { diffOf } from '../../catalog/formats/diff.ts';
import { keepWinnerInApp } from '../../code/winner/app.ts';
import { readFlagsFile } from '../../flags/check.ts';
import { notDeclared } from '../../flags/contradictions.ts';
import { requireFlags } from '../../flags/parse.ts';
import { own } from '../../flags/schema.ts';
import { Slugger } from '../../flags/slug.ts';
import { openCode } from '../../git/worktree/app-code.ts';
import { findStale } from '../../git/worktree/stale.ts';
import { openWorkspace } from '../../git/worktree/workspace.ts';
import { winnerOf } from '../../hosted/flags/cleanup.ts';
import { changeFlagFiles, DEFAULT_FLAGS_PATH } from '../../sync/flags/files.ts';
import type { Definition } from '../define.ts';
import { listFlags } from '../hosted/flags/file.ts';
import { cleanedUp, cleanupInput } from '../hosted/flags/switches.ts';
import type { TransferContext } from '../transfer.ts';

export const cleanupWinner: Definition<TransferContext, typeof cleanupInput, typeof cleanedUp> = {
  name: 'cleanup-winner',
  summary:
    "Show, and with confirm write, the change that keeps a stopped experiment's winner: it drops the losing branches from JavaScript and TypeScript, and moves winning texts to the tested keys in every locale.",
  input: cleanupInput,
  output: cleanedUp,
  async run({ dir, env, client, signal }, input) {
    const name = new Slugger().name(input.name);
    const workspace = await openWorkspace(dir, env);
    const path = workspace.config.flags ?? DEFAULT_FLAGS_PATH;
    const flags = requireFlags(readFlagsFile(workspace.readFile, path), 'The flags file has to be mended first.', path);
    const experiment = own(flags.experiments, name);
    if (!experiment) throw new UserError('not_found', `${path}: ${notDeclared(flags, 'experiments', name)}`);
    const served = await client.call(listFlags, { environment: input.environment }, { signal });
    const live = served.experiments.find((each) => each.name === name && each.status === 'stopped');
    const group = typeof live?.winner === 'string' ? live.winner : winnerOf(name, experiment);

    const params = experiment.groups.find((each) => each.name === group)?.params ?? {};
    const {
      files: code,
      skipped,
      ...uses
    } = await keepWinnerInApp(await openCode(workspace.root), { name, group, params });
    const stale = await findStale(workspace);
    const changed = changeFlagFiles(workspace, {
      edits: [],
      cleanup: { name, winner: group, ...uses, isStale: (_, file, unit) => stale.get(file)?.has(unit.id) ?? false },
    });
    const files = [...code, ...changed.files];
    const changes = files.map(([file, after]) => ({
      file,
      diff: diffOf({ file, before: workspace.readFile(file), after }),
    }));
    if (input.confirm) for (const [file, bytes] of files) workspace.writeFile(file, bytes);

    const notes = own(changed.flags.experiments, name)
      ? [`${name} stays in ${path} with its winner, for apps that still have the old code. Delete it once none does.`]
      : [];
    const written = input.confirm && files.length > 0;
    return {
      name,
      winner: group,
      written,
      changes,
      behind: changed.behind,
      skipped,
      environment: served.environment,
      branch: null,
      url: null,
      notes,
    };
  },
};
