import { publicUrl } from '../../access/public-url.ts';
import { diagnoseWorkflow, isWorkflow } from '../../action/index.ts';
import { diagnoseApp, loadAppSettings } from '../../app/index.ts';
import { printable } from '../../catalog/report/printable.ts';
import { attempt, type Diagnosis, reportOf, verdicts } from '../../doctor/diagnosis.ts';
import { diagnoseGit } from '../../doctor/git.ts';
import { diagnoseModel } from '../../doctor/model.ts';
import { locationOf } from '../../store/open.ts';
import { peekNotes } from '../../store/peek.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { dataDir } from '../data/folder.ts';

type Options = { data?: string; repo?: string };

const NO_APP =
  "No GitHub App is set up here. Run this with the server's settings and its --data, or inside a workflow. To create an App, start localeops serve and open /setup.";

async function diagnose(call: Invocation, { data, repo }: Options): Promise<Diagnosis[]> {
  const { env } = process;
  const notes = peekNotes(locationOf(env, dataDir(call, data)));
  const settings = await loadAppSettings(env, { notes });
  if (settings) return diagnoseApp({ settings, env, notes, repo, publicUrl: publicUrl(env) });
  if (!isWorkflow(env)) return [verdicts('app').error(NO_APP), await diagnoseModel(undefined, env)];
  const githubToken = env.GITHUB_TOKEN || env.GH_TOKEN || '';
  return diagnoseWorkflow({ dir: call.dir, env, githubToken, server: env.LOCALEOPS_URL });
}

export async function doctor(call: Invocation, options: Options): Promise<CommandResult> {
  const report = reportOf([await diagnoseGit(), ...(await attempt('settings', () => diagnose(call, options)))]);
  const lines = report.checks.map(
    ({ status, check, message }) => status.padEnd(9) + check.padEnd(14) + printable(message),
  );
  return { json: report, text: () => [...lines, '', report.headline].join('\n'), failed: !report.ok };
}
