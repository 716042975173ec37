import { LRUCache } from 'lru-cache';
import type { Segment } from '../catalog/formats/types.ts';
import { contextUnitOf } from '../catalog/messages/contexts.ts';
import { likeSegment } from '../catalog/messages/forms.ts';
import { indexOnce } from '../catalog/messages/index-once.ts';
import type { Unit } from '../catalog/messages/types.ts';
import { keysOf } from '../catalog/messages/units.ts';
import type { EnvironmentState, SourceFile } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { breathe } from './breathe.ts';

/** A unit, and the source file that holds it. */
export interface Located {
  unit: Unit;
  file: SourceFile;
}

/** All the source strings of one environment. */
export class Sources {
  readonly files: SourceFile[] = [];
  /** In the order of the files, then of their keys. */
  readonly units: Located[] = [];
  readonly #byKey = new Map<string, Located>();
  readonly #ownKeys = new Map<string, string>();
  readonly #byPath = new Map<string, SourceFile>();

  constructor(files: readonly SourceFile[]) {
    for (const file of files) this.#add(file);
  }

  /** The same as the constructor, for a source that may be large enough to keep requests waiting. */
  static async of(files: readonly SourceFile[]): Promise<Sources> {
    const sources = new Sources([]);
    for (const file of files) {
      await breathe();
      sources.#add(file);
    }
    return sources;
  }

  #add(file: SourceFile): void {
    this.files.push(file);
    this.#byPath.set(file.path, file);
    for (const unit of indexOnce(file.entries, file.syntax, file.shape.conventions).units) {
      const located = { unit, file };
      this.units.push(located);
      for (const key of keysOf(unit)) if (!this.#byKey.has(key)) this.#byKey.set(key, located);
      for (const { key } of unit.entries) {
        this.#byKey.set(key, located);
        this.#ownKeys.set(key, key);
      }
    }
  }

  file(path: string): SourceFile | undefined {
    return this.#byPath.get(path);
  }

  /** The source's own copy of a key, if it has one. Lookups by it are faster, as equal references need no comparing. */
  ownKey(key: string): string {
    return this.#ownKeys.get(key) ?? key;
  }

  find(key: string): Located | undefined {
    return this.#byKey.get(key) ?? this.#inContext(key);
  }

  #inContext(key: string): Located | undefined {
    let file: SourceFile | undefined;
    const unit = contextUnitOf(key, (own) => {
      file = this.#byKey.get(own)?.file;
      return this.#byKey.get(own)?.unit;
    });
    return unit && file && { unit, file };
  }

  /** The key and, for a plural form, all the forms that it may stand beside. */
  groupOf(key: string): string[] {
    const unit = this.find(key)?.unit;
    return unit ? keysOf(unit) : [key];
  }
}

/** Where a key of the unit goes in a file: where the source has it, or beside the source's forms. */
export function segmentsIn(unit: Unit, key: string): readonly Segment[] | undefined {
  const own = unit.entries.find((entry) => entry.key === key);
  const sibling = unit.entries[0];
  if (own || !sibling) return own?.segments;
  if (key.startsWith(`${sibling.key}.`)) return [...sibling.segments, key.slice(sibling.key.length + 1)];
  const parents = sibling.segments.slice(0, -1);
  const last = key.slice(sibling.key.length - String(sibling.segments.at(-1)).length);
  return last ? [...parents, likeSegment(last, sibling.segments.at(-1))] : parents;
}

export const sourcesCache = new LRUCache<string, Sources>({
  maxSize: 200_000,
  sizeCalculation: (sources) => sources.units.length + 1,
});

/** The source as Git had it at the last pass. */
export async function loadSources(
  project: Pick<ProjectStore, 'sources'>,
  envState: EnvironmentState,
): Promise<Sources> {
  const sources =
    sourcesCache.get(envState.sourcesVersion) ?? (await Sources.of(await project.sources(envState.environment)));
  sourcesCache.set(envState.sourcesVersion, sources);
  return sources;
}
