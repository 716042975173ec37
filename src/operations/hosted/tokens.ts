import { z } from 'zod';
import { revokeCredential } from '../../access/service.ts';
import { issueCredential } from '../../store/credentials.ts';
import type { Credential } from '../../store/records.ts';
import { iso, SCOPES } from '../../store/records.ts';
import { operation } from './operation.ts';
import { asDeleted, change, deleted, list, listOf, paging, sliceOf, text, time } from './shared.ts';

const kind = z.enum(['token', 'public_key']);

const tokenView = z.object({
  id: z.string(),
  kind,
  name: z.string(),
  scopes: z.array(z.enum(SCOPES)),
  publicKey: z.string().optional(),
  createdAt: time,
});

function viewToken({ id, kind, name, scopes, lookup, createdAt }: Credential): z.output<typeof tokenView> {
  return { id, kind, name, scopes, ...(kind === 'public_key' && { publicKey: lookup }), createdAt: iso(createdAt) };
}

export const listTokens = operation({
  name: 'list-tokens',
  summary: 'List tokens and public keys. A token itself is never shown again.',
  scope: 'admin',
  route: { method: 'GET', path: '/v1/tokens' },
  input: z.strictObject(paging),
  output: listOf(tokenView),
  run: async ({ project }, input) => list(sliceOf(await project.credentials(), input), input, viewToken),
});

export const createToken = operation({
  name: 'create-token',
  summary: 'Create a token for the API, or a public key for delivery.',
  scope: 'admin',
  route: { method: 'POST', path: '/v1/tokens', status: 201 },
  input: z.strictObject({
    kind: kind.default('token'),
    name: text.min(1).max(100).optional().describe('The history shows it as the author of what the token changes'),
    scopes: z.array(z.enum(SCOPES)).min(1).default(['read']),
  }),
  output: tokenView.extend({ token: z.string().optional().describe('Shown only now') }),
  async run({ project }, { kind, name, scopes }) {
    const granted = kind === 'token' ? [...new Set(scopes)] : [];
    const { credential, secret } = issueCredential(project.id, kind, name ?? kind, granted);
    await project.lock('write', () => project.apply({ put: { credentials: [credential] } }));
    return { ...viewToken(credential), ...(kind === 'token' && { token: secret }) };
  },
});

export const deleteToken = operation({
  name: 'delete-token',
  summary: 'Revoke a token or public key.',
  scope: 'admin',
  route: { method: 'DELETE', path: '/v1/tokens/{id}' },
  input: z.strictObject({ id: z.string() }),
  output: deleted,
  run: (context, { id }) => change(context, (work) => revokeCredential(work, id)).then(asDeleted),
});
