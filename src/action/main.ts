import { debug, setFailed, setOutput } from '@actions/core';
import { messageOf, UserError } from '../catalog/errors.ts';
import { shareSettings } from '../git/environment.ts';
import { gitCredentials } from './checkout.ts';
import { commandNamed } from './commands.ts';
import { projectDir } from './folder.ts';
import { explained } from './github.ts';
import { readInputs, secretsIn } from './inputs.ts';
import { mask, scrub } from './log.ts';
import { annotation, report } from './outcome.ts';

try {
  for (const secret of secretsIn(process.env)) mask(secret);
  const inputs = readInputs(process.env);
  shareSettings(gitCredentials(inputs));
  inputs.dir = await projectDir(inputs.dir);
  if (await report(inputs, await commandNamed(inputs)(inputs))) process.exitCode = 1;
} catch (caught) {
  const error = explained(caught);
  const code = error instanceof UserError ? error.code : 'failed';
  if (error instanceof Error && error.stack) debug(scrub(error.stack));
  setOutput('errors', 1);
  setOutput('result', JSON.stringify({ error: { code, message: scrub(messageOf(error)) } }));
  setFailed(annotation(messageOf(error)));
}
