import { overview } from '../../operations/hosted/overview.ts';
import { listProfiles } from '../../operations/hosted/profiles.ts';
import type { PageRequest } from '../page-request.ts';
import { Empty } from './elements.tsx';
import { languageOf, localeOf } from './format.ts';

export async function profilesOf(visit: PageRequest): Promise<string[]> {
  const names: string[] = [];
  for (let page = 1, hasMore = true; hasMore; page++) {
    const { data, meta } = await visit.call(listProfiles, { page, perPage: 200 });
    names.push(...data.map(({ name }) => name));
    hasMore = meta.hasMore;
  }
  return names;
}

/** The profile that the address names, or else the first translation. */
export async function chosenProfile(visit: PageRequest): Promise<string | undefined> {
  const named = visit.field('profile');
  if (named) return named;
  const { locales, sourceLocale } = await visit.call(overview, {});
  return (locales.find(({ locale }) => locale !== sourceLocale) ?? locales[0])?.profile;
}

const labelOf = (profile: string) => `${languageOf(localeOf(profile)).name} · ${profile}`;

export const ProfilePicker = ({ profiles, chosen, all }: { profiles: string[]; chosen?: string; all?: boolean }) => (
  <select name="profile" aria-label="Locale">
    {all && <option value="">All locales</option>}
    {profiles
      .map((name) => ({ name, label: labelOf(name) }))
      .sort((a, b) => (a.label < b.label ? -1 : 1))
      .map(({ name, label }) => (
        <option value={name} selected={name === chosen}>
          {label}
        </option>
      ))}
  </select>
);

export const NoProfiles = () => (
  <Empty title="No strings yet">
    They appear after the first pass over a repository with a <code>localeops.yml</code>, or after{' '}
    <code>localeops push</code>.
  </Empty>
);
