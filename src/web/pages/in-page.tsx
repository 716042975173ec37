import { UserError } from '../../catalog/errors.ts';
import { listSites } from '../../operations/hosted/sites.ts';
import { listStrings } from '../../operations/hosted/strings.ts';
import { whoami } from '../../operations/hosted/whoami.ts';
import type { PageRequest } from '../page-request.ts';
import { Empty, Notice, ProfileName, Table } from '../parts/elements.tsx';
import { showPage, showPanel } from '../parts/layout.tsx';
import { Message } from '../parts/message.tsx';
import { chosenProfile, NoProfiles, ProfileSwitch } from '../parts/profile-picker.tsx';

const MOST_KEYS = 20;

async function Sites({ request, profile: chosen }: { request: PageRequest; profile: string }) {
  const { sites, profile, source } = await request.call(listSites, { profile: chosen });
  const { project, publicKeys } = await request.call(whoami, {});
  if (sites.length === 0) {
    return (
      <Empty title="No sites yet">
        List them in <code>localeops.yml</code>, as in <code>sites: [https://shop.example]</code>.
      </Empty>
    );
  }
  if (!publicKeys[0]) return <Notice tone="warn">The editor needs a public key. An admin can create one.</Notice>;
  const session = `#localeops=${[project, publicKeys[0], profile, source].join()}`;
  return (
    <Table columns={['Site', '#Action']}>
      {sites.map((site) => (
        <tr>
          <th scope="row">{site}</th>
          <td class="figure">
            <a class="button" href={site + session} target="_blank" rel="noopener noreferrer">
              Open to edit
            </a>
          </td>
        </tr>
      ))}
    </Table>
  );
}

export async function sitesPage(request: PageRequest) {
  const profile = await chosenProfile(request);
  return showPage(
    request,
    { tab: 'In page', subtitle: 'Open a site, and Alt-click a text to edit it where it appears.' },
    profile ? (
      <>
        <ProfileSwitch request={request} path="/editor" chosen={profile} />
        <Sites request={request} profile={profile} />
      </>
    ) : (
      <NoProfiles />
    ),
  );
}

/** The window that a site opens for a string. It sends previews to that site, and takes no message from anywhere. */
export async function panelPage(request: PageRequest) {
  const { sites, profile } = await request.call(listSites, { profile: request.field('profile') });
  const site = request.field('site');
  if (!sites.some((address) => new URL(address).origin === site)) {
    throw new UserError('forbidden', 'The site that opened this window is not under "sites" in localeops.yml.');
  }
  const keys = request.fields('key').slice(0, MOST_KEYS);
  const listings = await Promise.all(keys.map((key) => request.call(listStrings, { profile, key })));
  const found = new Map(
    listings.flatMap((listing) => listing.data.slice(0, 1).map((message) => [message.id, { message, listing }])),
  );
  return showPanel(
    request,
    keys[0] ?? 'In page',
    <div class="stack tight" data-site={site} data-place={request.field('place')}>
      <p class="muted">
        <ProfileName profile={profile} /> · {request.membership.actor}
      </p>
      {found.size === 0 && <Notice tone="warn">{`${profile} has no string "${keys[0] ?? ''}".`}</Notice>}
      {found.size > 1 && <Notice tone="info">Several strings read like this one. Their keys tell them apart.</Notice>}
      {[...found.values()].map((each) => (
        <div class="card flush">
          <Message request={request} profile={profile} {...each} />
        </div>
      ))}
    </div>,
  );
}
