import type { z } from 'zod';
import { UserError } from '../catalog/errors.ts';
import type { Finding } from '../catalog/finding.ts';
import type { Report } from '../catalog/report/types.ts';
import { counted } from '../catalog/wording.ts';
import { gitHistory } from '../git/history.ts';
import { git } from '../git/run.ts';
import { findRepository } from '../git/worktree/root.ts';
import { type Definition, parseInput } from '../operations/define.ts';
import { check as checkFiles } from '../operations/files/check.ts';
import type { FilesContext } from '../operations/files/shared.ts';
import type { Skip } from '../store/records.ts';
import { assertChangeCheckedOut, comparedBranch } from './base.ts';
import { openRemote } from './checkout.ts';
import type { Inputs } from './inputs.ts';
import type { Outcome } from './outcome.ts';

type Findings = { findings: Finding[]; locales?: Report['locales']; flags?: Outcome['flags'] };

function tally(findings: readonly Finding[]): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return findings.length > 0
    ? `${counted(errors, 'error')} and ${counted(findings.length - errors, 'warning')}`
    : 'no problems';
}

/** A command for an operation on the working tree that reports findings. */
export function onFiles<Input extends z.ZodObject>(operation: Definition<FilesContext, Input, z.ZodType<Findings>>) {
  return async ({ dir, env, input }: Inputs): Promise<Outcome> => {
    const result = await operation.run({ dir, env }, parseInput(operation.input, input));
    const { findings, locales, flags } = result;
    const coverage = locales && Object.entries(locales).map(([name, counts]) => ({ name, ...counts }));
    return { result, findings, coverage, flags, headline: `Found ${tally(findings)}.` };
  };
}

/** The commit where HEAD parts from a branch. What the checkout lacks for that is fetched. */
async function forkPoint(inputs: Inputs, branch: string): Promise<string | undefined> {
  const dir = findRepository(inputs.dir);
  if (!dir) return undefined;
  const { mergeBase } = gitHistory(dir);
  const known = await mergeBase('HEAD', `refs/remotes/origin/${branch}`);
  if (known) return known;
  const remote = openRemote(inputs, dir);
  const base = (await remote.heads([branch])).branches.get(branch);
  if (!base) return undefined;
  const head = (await git(dir, ['rev-parse', 'HEAD'])).text.trim();
  await remote.fetch([head, base], async () => (await mergeBase(head, base)) !== undefined);
  return mergeBase(head, base);
}

/** On a pull request, or a push to another branch than the default, it reports only what the change brings in, unless `base` says otherwise. */
export async function check(inputs: Inputs): Promise<Outcome> {
  await assertChangeCheckedOut(inputs);
  const { base: given, ...rest } = inputs.input;
  const branch = typeof given === 'string' ? given : given === undefined ? await comparedBranch(inputs) : undefined;
  let cause = '';
  const fork =
    branch &&
    (await forkPoint(inputs, branch).catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      cause = ` ${error.message}`;
    }));
  const base = fork || (given === false || given === '' ? undefined : given);
  const outcome = await onFiles(checkFiles)({ ...inputs, input: { ...rest, base } });
  if (base) return { ...outcome, headline: `The change to ${branch} brings in ${tally(outcome.findings ?? [])}.` };
  const notes: Skip[] = branch
    ? [{ reason: 'no-base', message: `${branch} could not be compared with, so all findings are listed.${cause}` }]
    : [];
  return { ...outcome, notes };
}
