import { attempt, reportOf, verdicts } from '../doctor/diagnosis.ts';
import { diagnoseGit } from '../doctor/git.ts';
import { whoami } from '../operations/hosted/whoami.ts';
import { connect } from './connect.ts';
import { diagnoseWorkflow } from './diagnose.ts';
import type { Inputs } from './inputs.ts';
import { log } from './log.ts';
import type { Outcome } from './outcome.ts';

async function diagnoseServer(inputs: Inputs) {
  const client = connect(inputs);
  const { scopes } = await client.call(whoami, {});
  return verdicts('server').ok(`${client.where} accepts this job, with the scopes ${scopes.join(', ')}.`);
}

export async function doctor(inputs: Inputs): Promise<Outcome> {
  const server = inputs.server ? await attempt('server', () => diagnoseServer(inputs)) : [];
  const result = reportOf([await diagnoseGit(), ...(await diagnoseWorkflow(inputs)), ...server]);
  const having = (...statuses: string[]) => result.checks.filter(({ status }) => statuses.includes(status));
  for (const { check, message } of having('ok')) log(`ok ${check}: ${message}`);
  return {
    result,
    headline: result.headline,
    problems: having('error').map(({ message }) => message),
    notes: having('warning', 'unknown').map(({ check, message }) => ({ reason: check, message })),
  };
}
