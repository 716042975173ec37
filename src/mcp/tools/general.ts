import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { forgetLogin } from '../../client/saved-login.ts';
import { detect } from '../../operations/files/detect.ts';
import { whoami } from '../../operations/hosted/whoami.ts';
import { localContext, type Tool, tool } from '../tool.ts';

const nothing = z.strictObject({});
const mode = z
  .enum(['embedded', 'server'])
  .describe("`embedded`: the repository's local store, which needs no sign-in");

const detectProject = tool({
  name: 'detect_project',
  description: `${detect.summary} Start here in a project that you do not know.`,
  scope: 'read',
  only: 'stdio',
  input: detect.input,
  output: detect.output.extend({
    localeops: detect.output.shape.localeops.extend({ mode, server: z.string().nullable() }),
  }),
  async run(context, input) {
    const found = await detect.run(localContext(context), input);
    const server = context.backend.server() ?? null;
    const canInit = !found.localeops.configured && found.locale_files.length > 0;
    return {
      ...found,
      localeops: { ...found.localeops, mode: server ? 'server' : 'embedded', server },
      next: canInit ? 'Call i18n_init to write localeops.yml, and have it committed.' : undefined,
    } as const;
  },
});

const authCheck = tool({
  name: 'auth_check',
  description:
    'Say which project this session reaches, with which scopes and public keys, and which branch feeds each environment.',
  scope: 'read',
  covers: [whoami],
  input: nothing,
  output: z.object({
    authenticated: z.boolean(),
    mode,
    server: z.string().nullable(),
    ...whoami.output.partial().shape,
    project_id: z.string().optional().describe('The same as `project`'),
    base_url: z.string().nullable().describe('The same as `server`'),
    problem: z.string().optional(),
  }),
  async run({ backend, call }) {
    const server = backend.server() ?? null;
    const place = { mode: server ? 'server' : 'embedded', server, base_url: server } as const;
    try {
      const caller = await call(whoami, {});
      return {
        authenticated: true,
        ...place,
        ...caller,
        project_id: caller.project,
        scopes: [...(await backend.scopes())],
      };
    } catch (error) {
      if (!(error instanceof UserError) || (server && error.code !== 'unauthorized')) throw error;
      const next = server ? 'Call auth_login.' : 'Call detect_project, or auth_login to use a server.';
      return { authenticated: false, ...place, problem: error.message, next };
    }
  },
});

const authLogin = tool({
  name: 'auth_login',
  description: 'Get the command with which the user signs in to a server. Never ask for a token in the conversation.',
  scope: 'read',
  only: 'stdio',
  input: nothing,
  output: z.object({ command: z.string() }),
  async run({ backend: { server, env } }) {
    const override = env.LOCALEOPS_TOKEN ? " LOCALEOPS_TOKEN must first leave this server's settings, as it wins." : '';
    return {
      command: `localeops login --server ${server() ?? '<address>'}`,
      next: `Ask the user to run that in a terminal, and then call auth_check.${override}`,
    };
  },
});

const authLogout = tool({
  name: 'auth_logout',
  description: 'Forget the login that is saved on this machine, for the command line too. The token is not revoked.',
  scope: 'write',
  only: 'stdio',
  idempotent: true,
  input: nothing,
  output: z.object({ logged_out: z.boolean().describe('False when no login was saved') }),
  async run({ backend: { env, server } }) {
    const wasSaved = forgetLogin(env);
    const kept = server() && `This session still uses ${server()}, which its flags or its environment name.`;
    return { logged_out: wasSaved, next: kept };
  },
});

export const GENERAL_TOOLS: Tool[] = [detectProject, authCheck, authLogin, authLogout];
