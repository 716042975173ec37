import type { SourceFileGroup } from '../catalog/config/types.ts';
import type { Unit } from '../catalog/messages/types.ts';
import type { EnvironmentState, Profile } from '../store/records.ts';
import type { Sources } from './sources.ts';

export type Mapping = Pick<EnvironmentState, 'config' | 'layout'>;

export const feeds = ({ config, layout }: Mapping, locale: string): boolean =>
  locale === config.source || layout.locales.includes(locale);

export const isTarget = (envState: EnvironmentState, profile: Profile): boolean =>
  profile.environment === envState.environment && envState.layout.locales.includes(profile.locale);

export const pathIn = ({ config }: Mapping, fileGroup: SourceFileGroup, locale: string): string | undefined =>
  locale === config.source ? fileGroup.source : fileGroup.targets[locale];

/** Tells which units a locale should have. Those of a file set with other locales are not for it. */
export function unitsFor(mapping: Mapping | undefined, sources: Sources, locale: string): (unit: Unit) => boolean {
  const isFed = mapping?.layout.locales.includes(locale);
  const others = new Set(
    isFed ? mapping?.layout.families.filter(({ targets }) => !targets[locale]).map(({ source }) => source) : [],
  );
  return (unit) => others.size === 0 || !others.has(sources.find(unit.id)?.file.path ?? '');
}

/** A locale's file in the layout, whether or not it exists. */
export interface LocaleFileRef {
  path: string;
  locale: string;
  fileGroup: SourceFileGroup;
}

export function localeFilesOf({ config, layout }: Mapping): Map<string, LocaleFileRef> {
  const fileRefs = new Map<string, LocaleFileRef>();
  for (const fileGroup of layout.families) {
    fileRefs.set(fileGroup.source, { path: fileGroup.source, locale: config.source, fileGroup });
    for (const [locale, path] of Object.entries(fileGroup.targets)) fileRefs.set(path, { path, locale, fileGroup });
  }
  return fileRefs;
}

/** The family for a key that no file has: of those whose prefix it starts with, the one with the longest. */
export function fileGroupByName({ layout }: Mapping, key: string, chunk?: string): SourceFileGroup | undefined {
  return layout.families
    .filter((fileGroup) => (chunk === undefined || fileGroup.chunk === chunk) && key.startsWith(fileGroup.prefix))
    .sort((a, b) => b.prefix.length - a.prefix.length || Number(b.chunk === 'index') - Number(a.chunk === 'index'))[0];
}
