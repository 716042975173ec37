import { nearest } from '../catalog/config/nearest.ts';
import { parseProfileName } from '../catalog/profile-name.ts';
import type { Profile } from '../store/records.ts';
import type { Sources } from '../sync/sources.ts';

const MOST_MEASURED = 200;

const isAlike = (a: string, b: string) =>
  a.length <= 200 &&
  Math.abs(a.length - b.length) <= 2 &&
  (a.startsWith(b.slice(0, b.length / 2)) || a.endsWith(b.slice(b.length / 2)));

const hint = (near: string | undefined) => (near === undefined ? '' : ` The nearest is "${near}".`);

/** A sentence that names the source key which `name` may be a slip for, or nothing. */
export function nearestKeyHint(sources: Sources, name: string): string {
  const names = sources.units.flatMap(({ unit }) => unit.entries.map(({ key }) => key)).filter((key) => key !== name);
  // A file's prefix is easily left out. Measuring is slow, so only names that could be a slip are measured.
  return hint(
    names.find((each) => each.endsWith(`.${name}`)) ??
      nearest(name, names.filter((each) => isAlike(each, name)).slice(0, MOST_MEASURED)),
  );
}

/** The same for a profile. One of the same language comes first, as `de-DE:prod` does for `de:prod`. */
export function nearestProfileHint(profiles: readonly Profile[], text: string): string {
  const languageOf = (name: string) => name.toLowerCase().split(/[-_:]/)[0];
  const kin = profiles.filter(({ locale }) => languageOf(locale) === languageOf(text));
  const environment = parseProfileName(text)?.environment ?? 'prod';
  const close = kin.filter((profile) => profile.environment === environment);
  const candidates = [close, kin, profiles].find(({ length }) => length > 0) ?? [];
  return hint(
    nearest(
      text,
      candidates.map(({ name }) => name),
    ),
  );
}
