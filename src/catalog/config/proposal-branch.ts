import type { Config } from './types.ts';

type Settings = Pick<Config, 'proposal'> | undefined;

const templateOf = (config: Settings) => config?.proposal?.branch ?? 'localeops/{branch}';

/** The branch that carries proposals into `branch`, by that branch's own config. */
export const proposalBranch = (branch: string, config: Settings): string =>
  templateOf(config).split('{branch}').join(branch);

/** The branch that `name` would be the proposal of. A name that does not say which is taken for `usual`'s. */
export function proposalBase(name: string, config: Settings, usual = ''): string | undefined {
  const parts = templateOf(config).split('{branch}');
  const start = parts[0]?.length ?? 0;
  const length = (name.length - parts.join('').length) / (parts.length - 1);
  const base = parts.length === 1 ? usual : name.slice(start, start + Math.max(1, length));
  return proposalBranch(base, config) === name ? base : undefined;
}

/** Why `branch` can have no proposal: its name would be that of a followed branch, or of another's proposal. */
export function proposalNameFault(branch: string, config: Settings, followed: Iterable<string>): string | undefined {
  const name = proposalBranch(branch, config);
  const rival = [branch, ...followed].find(
    (other) => other === name || (other !== branch && proposalBranch(other, config) === name),
  );
  if (rival === undefined) return undefined;
  const what = rival === name ? 'a branch that proposals are merged into' : `the proposal for ${rival} too`;
  return `proposal.branch in localeops.yml gives ${name}, which is ${what}. Use a name such as "i18n/{branch}".`;
}
