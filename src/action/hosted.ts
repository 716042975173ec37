import { z } from 'zod';
import { counted } from '../catalog/wording.ts';
import { exportProject as exportOperation } from '../client/export.ts';
import { type Definition, parseInput } from '../operations/define.ts';
import type { Operation } from '../operations/hosted/operation.ts';
import { coverage as coverageOperation } from '../operations/hosted/overview.ts';
import type { TransferContext } from '../operations/transfer.ts';
import { needsAttention, type Transfer } from '../sync/transfer/protocol.ts';
import { connect } from './connect.ts';
import type { Inputs } from './inputs.ts';
import type { Outcome } from './outcome.ts';

const releaseSchema = z.object({
  id: z.string(),
  profile: z.string(),
  live: z.literal(true),
  skipped: z.array(z.object({ key: z.string(), message: z.string() })).default([]),
});

export const withDryRun = ({ input, dryRun }: Inputs) => (dryRun ? { ...input, dryRun } : input);

/** A command for any hosted operation. In a dry run, one that writes is checked but not called. */
export function hosted(operation: Operation) {
  return async (inputs: Inputs): Promise<Outcome> => {
    const { name, scope, route } = operation;
    const canRehearse = 'dryRun' in operation.input.shape;
    const input = canRehearse ? withDryRun(inputs) : inputs.input;
    parseInput(operation.input, input);
    const client = connect(inputs);
    const writes = route.method !== 'GET' && scope !== 'read';
    if (inputs.dryRun && writes && !canRehearse) {
      return { result: { dryRun: true }, headline: `Dry run: ${name} would be called on ${client.where}.` };
    }
    const result = await client.call(operation, input);
    const changed = writes && input.dryRun !== true;
    const release = releaseSchema.safeParse(result).data;
    if (!release) return { result, changed, headline: `${name} is done. Its answer is in the result output.` };
    const problems = release.skipped.map(({ key, message }) => `${key} fails a check, and is not live: ${message}`);
    return {
      result,
      changed,
      problems,
      release: release.id,
      headline: `${release.id} is live for ${release.profile}.`,
    };
  };
}

export async function coverage(inputs: Inputs): Promise<Outcome> {
  const result = await connect(inputs).call(coverageOperation, parseInput(coverageOperation.input, inputs.input));
  const total = result.sourceKeyCount;
  const profiles = Object.entries(result.profiles).map(([name, { count }]) => ({ name, total, translated: count }));
  const complete = profiles.filter(({ translated }) => translated >= total).length;
  const headline = `${complete} of ${counted(profiles.length, 'profile')} cover all of ${result.source}.`;
  return { result, headline, coverage: profiles };
}

const contextOf = (inputs: Inputs): TransferContext => ({ dir: inputs.dir, env: inputs.env, client: connect(inputs) });

/** A command for `push` or `pull`. */
export function transfer<Input extends z.ZodObject>(
  operation: Definition<TransferContext, Input, z.ZodType<Transfer>>,
) {
  return async (inputs: Inputs): Promise<Outcome> => {
    const result = await operation.run(contextOf(inputs), parseInput(operation.input, withDryRun(inputs)));
    const { created, updated, deleted, dryRun, environment, errors, skipped } = result;
    const counts = `${created} created, ${updated} updated and ${deleted} deleted`;
    const unsettled = needsAttention({ errors: [], skipped }) ? ['Some strings were left out. The notes say why.'] : [];
    return {
      result,
      headline: `${dryRun ? 'Dry run of ' : ''}${operation.name} in ${environment}: ${counts}.`,
      changed: !dryRun && created + updated + deleted > 0,
      notes: skipped.map(({ profile, key, reason, message }) => ({ reason, message: `${profile} ${key}: ${message}` })),
      problems: [...errors.map(({ file, message }) => `${file}: ${message}`), ...unsettled],
    };
  };
}

export async function exportProject(inputs: Inputs): Promise<Outcome> {
  const result = await exportOperation.run(contextOf(inputs), parseInput(exportOperation.input, inputs.input));
  return { result, headline: `The export is in ${inputs.outputFile ?? 'the result output'}.` };
}
