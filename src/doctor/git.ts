import { git } from '../git/run.ts';
import { type Diagnosis, verdicts } from './diagnosis.ts';

const { ok, error } = verdicts('git');

/** Merging with no work tree came with 2.38. */
export async function diagnoseGit(): Promise<Diagnosis> {
  const answer = await git(process.cwd(), ['version']).catch(() => undefined);
  const [version, major, minor] = /(\d+)\.(\d+)\S*/.exec(answer?.text ?? '') ?? [];
  if (!version) return error('Git does not run. Install Git 2.38 or newer, and put it on the PATH.');
  const isNewEnough = Number(major) > 2 || (Number(major) === 2 && Number(minor) >= 38);
  return isNewEnough ? ok(`Git ${version}.`) : error(`Git ${version} is too old. Install 2.38 or newer.`);
}
