import { checkoutRemote } from '../git/remote.ts';
import { locateProject } from '../git/subfolder.ts';
import { hostCheckout } from '../sync/host/checkout.ts';
import { openGitHub, repositoryOf } from './github.ts';
import type { Inputs } from './inputs.ts';
import { mask } from './log.ts';

export const NO_BRANCH =
  'This run is for no branch, so there is nothing to propose. Run it on push, by hand or on a schedule.';

/** The workflow's repository on GitHub, reached from the checkout at `dir`. */
export function openRemote({ env, githubToken }: Inputs, dir: string) {
  const repository = repositoryOf(env);
  if (!githubToken) return checkoutRemote(dir, repository);
  const credentials = Buffer.from(`x-access-token:${githubToken}`).toString('base64');
  mask(credentials);
  // actions/checkout sets this header too, and GitHub refuses two. An empty value clears those before it.
  const settings = {
    [`http.${repository.host}/.extraheader`]: '',
    [`http.${repository.host}/.extraHeader`]: `Authorization: Basic ${credentials}`,
  };
  return checkoutRemote({ dir, settings: async () => settings }, repository);
}

export async function openCheckout(inputs: Inputs, branch: string) {
  const { top: dir, folder } = await locateProject(inputs.dir);
  return hostCheckout(openGitHub(inputs), openRemote(inputs, dir), { dir, folder, branch });
}
