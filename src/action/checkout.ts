import type { Settings } from '../git/environment.ts';
import { checkoutRemote } from '../git/remote.ts';
import { locateProject } from '../git/subfolder.ts';
import { hostCheckout } from '../sync/host/checkout.ts';
import { openGitHub, repositoryOf } from './github.ts';
import type { Inputs } from './inputs.ts';
import { mask } from './log.ts';

export const NO_BRANCH =
  'This run is for no branch, so there is nothing to propose. Run it on push, by hand or on a schedule.';

/** The settings with which Git signs in to the workflow's repository, and to no other. */
export function gitCredentials({ env, githubToken }: Inputs): Settings {
  if (!githubToken || !env.GITHUB_REPOSITORY) return {};
  const { url } = repositoryOf(env);
  const credentials = Buffer.from(`x-access-token:${githubToken}`).toString('base64');
  mask(credentials);
  // actions/checkout sets this header too, and GitHub refuses two. An empty value clears those before it.
  return Object.fromEntries(
    [url, `${url}.git`].flatMap((address) => [
      [`http.${address}.extraheader`, ''],
      [`http.${address}.extraHeader`, `Authorization: Basic ${credentials}`],
    ]),
  );
}

/** The workflow's repository on GitHub, reached from the checkout at `dir`. */
export function openRemote(inputs: Inputs, dir: string) {
  const settings = gitCredentials(inputs);
  return checkoutRemote({ dir, settings: async () => settings }, repositoryOf(inputs.env));
}

export async function openCheckout(inputs: Inputs, branch: string) {
  const { top: dir, folder } = await locateProject(inputs.dir);
  return hostCheckout(openGitHub(inputs), openRemote(inputs, dir), { dir, folder, branch });
}
