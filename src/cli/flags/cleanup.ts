import { findConfig } from '../../git/worktree/root.ts';
import { cleanupWinner } from '../../operations/code/cleanup.ts';
import { proposeWinner } from '../../operations/hosted/flags/switches.ts';
import type { CommandResult } from '../command.ts';
import type { HostedCall } from '../hosted/define.ts';
import { counted, shortList } from '../text.ts';
import { lines } from './render.ts';

/** In a checkout it changes the files, code included. Anywhere else it asks the server to propose the change. */
export async function cleanup(
  { dir, client }: HostedCall,
  name: string,
  options: { env?: string; confirm?: boolean },
): Promise<CommandResult> {
  const input = { name, environment: options.env, confirm: options.confirm ?? false };
  const json = await (findConfig(dir)
    ? cleanupWinner.run({ dir, env: process.env, client }, input)
    : client.call(proposeWinner, input));
  const { changes, skipped, behind, notes, written, winner, branch, url } = json;
  const files = counted(changes.length, 'file');
  const done = branch
    ? `Merge ${url ?? branch} to keep ${winner}.`
    : `Kept ${winner} in ${files}. Review that, and commit it.`;
  const end =
    changes.length === 0
      ? 'Nothing is left to change.'
      : written
        ? done
        : `To keep ${winner} in ${files}, run this again with --confirm.`;
  return {
    json,
    text: () =>
      lines(
        ...(written ? [] : changes.map(({ diff }) => diff.replaceAll('\r', '').replaceAll('\t', '  '))),
        ...skipped.map(({ file, line, message }) => `${file}:${line}: ${message}`),
        behind.length > 0 &&
          `The winner has no current text in ${shortList(behind, 12)}. The old one stays there, as stale.`,
        ...notes,
        end,
      ),
  };
}
