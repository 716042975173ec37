import { overview } from '../../operations/hosted/overview.ts';
import { listProfiles } from '../../operations/hosted/profiles.ts';
import { allPages } from '../../operations/pages.ts';
import type { PageRequest } from '../page-request.ts';
import { Empty, Hidden, Options, Submit } from './elements.tsx';
import { languageOf, localeOf } from './format.ts';

/** The profile that the address names, or else the first translation. */
export async function chosenProfile(request: PageRequest): Promise<string | undefined> {
  const named = request.field('profile');
  if (named) return named;
  const { locales, sourceLocale } = await request.call(overview, {});
  return (locales.find(({ locale }) => locale !== sourceLocale) ?? locales[0])?.profile;
}

const labelOf = (profile: string) => `${languageOf(localeOf(profile)).name} · ${profile}`;

type PickerProps = { request: PageRequest; chosen?: string; all?: boolean };

export async function ProfilePicker({ request, chosen, all }: PickerProps) {
  const profiles = await allPages((paging) => request.call(listProfiles, paging));
  const options = profiles.map(({ name }) => [name, labelOf(name)] as const);
  return (
    <select name="profile" aria-label="Locale">
      {all && <option value="">All locales</option>}
      <Options all={options.sort((a, b) => (a[1] < b[1] ? -1 : 1))} chosen={chosen} />
    </select>
  );
}

/** A form that shows the page at `path` for another profile, and keeps the `status` filter. */
export const ProfileSwitch = ({ path, ...picker }: PickerProps & { path: string }) => (
  <form class="toolbar" action={picker.request.href(path)} data-follow>
    <ProfilePicker {...picker} />
    <Hidden fields={{ status: picker.request.field('status') }} />
    <Submit look="unscripted">Show</Submit>
  </form>
);

export const NoProfiles = () => (
  <Empty title="No strings yet">
    They appear after the first pass over a repository with a <code>localeops.yml</code>, or after{' '}
    <code>localeops push</code>.
  </Empty>
);
