import type { Child } from 'hono/jsx';
import { issueLink, LINK_DAYS } from '../../access/links.ts';
import { createToken, deleteToken, listTokens } from '../../operations/hosted/tokens.ts';
import { RoleSelect, roleName, scopesOfRole } from '../access/roles.tsx';
import type { PageRequest } from '../page-request.ts';
import { Action, Badge, Notice, Pager, Table, When } from '../parts/elements.tsx';
import { show } from '../parts/layout.tsx';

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

const Forms = ({ visit }: { visit: PageRequest }) => (
  <div class="tiles">
    {KINDS.map(([kind, title, text, button]) => (
      <form class="card stack tight issue" method="post" action={visit.href('/tokens')}>
        <h2>{title}</h2>
        <p class="muted">{text}</p>
        <input type="hidden" name="kind" value={kind} />
        <div class="fields">
          <label>
            Name
            <input name="name" maxlength={100} autocomplete="off" required />
          </label>
          {kind !== 'public_key' && <RoleSelect own={visit.seat.scopes} chosen={kind === 'link' ? 'write' : 'read'} />}
        </div>
        <button type="submit">{button}</button>
      </form>
    ))}
  </div>
);

export async function tokensPage(visit: PageRequest, issued?: Child) {
  const { data, meta } = await visit.call(listTokens, { page: visit.page });
  return show(
    visit,
    { tab: 'Access', lead: 'Tokens and public keys. Revoking a token also signs out whoever came in through it.' },
    <>
      {issued}
      <Forms visit={visit} />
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
              <Action to={visit.href('/revoke')} fields={{ id }} look="danger" confirm={`Revoke "${name}" for good?`}>
                Revoke
              </Action>
            </td>
          </tr>
        ))}
      </Table>
      <Pager meta={meta} href={(page) => visit.href('/tokens', { page })} />
    </>,
  );
}

/** An invitation is a token that nobody is shown, so that it is listed and revoked like any other. */
export async function issue(visit: PageRequest) {
  const isLink = visit.field('kind') === 'link';
  const { name, token } = await visit.call(createToken, {
    kind: isLink ? 'token' : visit.field('kind'),
    name: visit.field('name'),
    scopes: scopesOfRole(visit.field('role') ?? 'read', visit.seat.scopes),
  });
  if (!token) return visit.go('/tokens');
  const secret = isLink ? await issueLink(visit.service.store.notes, visit.origin, token) : token;
  const text = isLink
    ? `Send this link to ${name}. It works once, within ${LINK_DAYS} days, and is not shown again.`
    : `Copy the token "${name}" now. It is not shown again.`;
  return tokensPage(
    visit,
    <Notice tone="good">
      {text}
      <Copyable label={isLink ? 'The new link' : 'The new token'} value={secret} />
    </Notice>,
  );
}

export async function revoke(visit: PageRequest) {
  await visit.call(deleteToken, { id: visit.field('id') });
  return visit.go('/tokens');
}
