import type { SourceFileGroup } from '../catalog/config/types.ts';
import { groupBy } from '../catalog/group.ts';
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

/** The source files whose file set does not have a locale that the layout does. */
export const sourcesWithout = ({ layout }: Mapping, locale: string): string[] =>
  layout.locales.includes(locale)
    ? layout.families.flatMap(({ source, targets }) => (targets[locale] ? [] : source))
    : [];

/** Tells which units a locale should have. Those of a file set with other locales are not for it. */
export function unitsFor(mapping: Mapping | undefined, sources: Sources, locale: string): (unit: Unit) => boolean {
  const others = new Set(mapping && sourcesWithout(mapping, locale));
  return (unit) => others.size === 0 || !others.has(sources.find(unit.id)?.file.path ?? '');
}

/** A locale's file in the layout, whether or not it exists. */
export interface LocaleFileRef {
  path: string;
  locale: string;
  fileGroup: SourceFileGroup;
}

/** The files of a layout. One path may hold several locales, so it takes both to name a locale's file. */
export class LocaleFiles {
  readonly #byPath: Map<string, LocaleFileRef[]>;

  constructor(readonly all: readonly LocaleFileRef[]) {
    this.#byPath = groupBy(all, ({ path }) => path);
  }

  get({ path, locale }: Pick<LocaleFileRef, 'path' | 'locale'>): LocaleFileRef | undefined {
    return this.at(path).find((fileRef) => fileRef.locale === locale);
  }

  /** Each locale that a path holds, the source first. */
  at(path: string): readonly LocaleFileRef[] {
    return this.#byPath.get(path) ?? [];
  }

  has(path: string): boolean {
    return this.#byPath.has(path);
  }

  paths(): string[] {
    return [...this.#byPath.keys()];
  }

  groupAt(path: string): SourceFileGroup | undefined {
    return this.at(path)[0]?.fileGroup;
  }

  sourceOf({ source }: SourceFileGroup): LocaleFileRef | undefined {
    return this.at(source)[0];
  }
}

export function localeFilesOf({ config, layout }: Mapping): LocaleFiles {
  return new LocaleFiles(
    layout.families.flatMap((fileGroup) => [
      { path: fileGroup.source, locale: config.source, fileGroup },
      ...Object.entries(fileGroup.targets).map(([locale, path]) => ({ path, locale, fileGroup })),
    ]),
  );
}

/** The family for a key that no file has: of those whose prefix it starts with, the one with the longest. */
export function fileGroupByName({ layout }: Mapping, key: string, chunk?: string): SourceFileGroup | undefined {
  return layout.families
    .filter((fileGroup) => (chunk === undefined || fileGroup.chunk === chunk) && key.startsWith(fileGroup.prefix))
    .sort((a, b) => b.prefix.length - a.prefix.length || Number(b.chunk === 'index') - Number(a.chunk === 'index'))[0];
}
