import type { Child } from 'hono/jsx';
import { issueLink, LINK_DAYS } from '../../access/links.ts';
import { createToken, deleteToken, listTokens } from '../../operations/hosted/tokens.ts';
import { RoleSelect, roleName, scopesOfRole } from '../access/roles.tsx';
import type { PageRequest } from '../page-request.ts';
import { Action, Badge, Notice, Pager, Table, When } from '../parts/elements.tsx';
import { showPage } from '../parts/layout.tsx';

const Copyable = ({ label, value }: { label: string; value: string }) => (
  <div class="copyable">
    <input readonly aria-label={label} value={value} />
    <button class="scripted" type="button" data-copy>
      Copy
    </button>
  </div>
);

const KINDS = [
  ['link', 'Invite a person', 'A link that signs in once, for someone without GitHub.', 'Create a link'],
  ['token', 'New token', 'For scripts, CI and agents. It is shown only once.', 'Create a token'],
  ['public_key', 'New public key', 'For apps. It reads releases only, and is no secret.', 'Create a key'],
] as const;

const Forms = ({ request }: { request: PageRequest }) => (
  <div class="tiles">
    {KINDS.map(([kind, title, text, button]) => (
      <form class="card stack tight issue" method="post" action={request.href('/tokens')}>
        <h2>{title}</h2>
        <p class="muted">{text}</p>
        <input type="hidden" name="kind" value={kind} />
        <div class="fields">
          <label>
            Name
            <input name="name" maxlength={100} autocomplete="off" required />
          </label>
          {kind !== 'public_key' && (
            <RoleSelect own={request.membership.scopes} chosen={kind === 'link' ? 'write' : 'read'} />
          )}
        </div>
        <button type="submit">{button}</button>
      </form>
    ))}
  </div>
);

export async function tokensPage(request: PageRequest, issued?: Child) {
  const { data, meta } = await request.call(listTokens, { page: request.page });
  return showPage(
    request,
    { tab: 'Access', subtitle: 'Tokens and public keys. Revoking a token also signs out whoever came in through it.' },
    <>
      {issued}
      <Forms request={request} />
      <Table columns={['Name', 'Rights', '.Made', '#Action']}>
        {data.map(({ id, name, scopes, publicKey, createdAt }) => (
          <tr>
            <th scope="row">
              {name} {publicKey && <code>{publicKey}</code>}
            </th>
            <td>
              <Badge tone={publicKey ? 'plain' : 'info'}>{publicKey ? 'Public key' : roleName(scopes)}</Badge>
            </td>
            <td class="roomy muted">
              <When time={createdAt} />
            </td>
            <td class="figure">
              <Action to={request.href('/revoke')} fields={{ id }} look="danger" confirm={`Revoke "${name}" for good?`}>
                Revoke
              </Action>
            </td>
          </tr>
        ))}
      </Table>
      <Pager meta={meta} href={(page) => request.href('/tokens', { page })} />
    </>,
  );
}

/** An invitation is a token that nobody is shown, so that it is listed and revoked like any other. */
export async function createCredential(request: PageRequest) {
  const isLink = request.field('kind') === 'link';
  const { name, token } = await request.call(createToken, {
    kind: isLink ? 'token' : request.field('kind'),
    name: request.field('name'),
    scopes: scopesOfRole(request.field('role') ?? 'read', request.membership.scopes),
  });
  if (!token) return request.go('/tokens');
  const secret = isLink ? await issueLink(request.service.store.notes, request.origin, token) : token;
  const text = isLink
    ? `Send this link to ${name}. It works once, within ${LINK_DAYS} days, and is not shown again.`
    : `Copy the token "${name}" now. It is not shown again.`;
  return tokensPage(
    request,
    <Notice tone="good">
      {text}
      <Copyable label={isLink ? 'The new link' : 'The new token'} value={secret} />
    </Notice>,
  );
}

export async function revoke(request: PageRequest) {
  await request.call(deleteToken, { id: request.field('id') });
  return request.go('/tokens');
}
