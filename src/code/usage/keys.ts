import { posix } from 'node:path';
import { nearest } from '../../catalog/config/nearest.ts';
import { keyMatcher } from '../../catalog/glob.ts';
import { libraryOf } from '../../catalog/libraries/index.ts';
import { RAILS_OWN, rails } from '../../catalog/libraries/rails.ts';
import type { SourceCatalog } from '../../catalog/report/files.ts';
import { type KeyUse, UNKNOWN } from './use.ts';

export const FORM = /(?:_ordinal)?[_.](?:zero|one|two|few|many|other)$|_(?:plural|\d)$/;
const LINK = /\$t\(\s*([^(),\s]+)|@(?:\.\w+)?:\{?'?\(?([\w.-]*\w)/g;
/** The ids that Angular computes from a message's text, which no code names. */
const ANGULAR_ID = /^(?:\d{15,20}|[\da-f]{40})$/;
const SHORTLIST = 20;

/** One way to name a source file's keys: in full, or without its prefix. */
class KeyIndex {
  /** A name, or the name of a plural, to the keys that answer to it. */
  readonly exact = new Map<string, string[]>();
  readonly pairs: [name: string, key: string][];

  constructor(source: SourceCatalog, skip: number) {
    this.pairs = [...source.entries.keys()].map((key) => [key.slice(skip), key]);
    for (const [name, key] of this.pairs) {
      // Only a group that has its main form is a plural: `step_1` alone is no form of `step`.
      const isForm = source.index.unitOf(key)?.kind !== 'single';
      for (const each of new Set([name, isForm ? name.replace(FORM, '') : name])) {
        this.exact.set(each, [...(this.exact.get(each) ?? []), key]);
      }
    }
  }

  find(name: string, { takesBranch, hasContext }: Partial<KeyUse>): string[] {
    const found = this.exact.get(name);
    const isDynamic = name.includes(UNKNOWN);
    if (!isDynamic && !hasContext && (found || !takesBranch)) return found ?? [];
    const glob = name.replaceAll(UNKNOWN, '*');
    const matches = keyMatcher([glob, ...(takesBranch ? [`${glob}.*`] : []), ...(hasContext ? [`${glob}_*`] : [])]);
    return [...this.exact].flatMap(([each, keys]) => (matches(each) ? keys : []));
  }
}

interface IndexedFile {
  source: SourceCatalog;
  full: KeyIndex;
  local: KeyIndex;
}

export interface NamespaceSettings {
  usesSdk: boolean;
  defaultNS: readonly string[];
  fallbackNS: readonly string[];
}

const isNamed = ({ source: { fileGroup, path } }: IndexedFile, namespace: string) =>
  fileGroup.chunk === namespace || fileGroup.prefix === `${namespace}.` || posix.parse(path).name === namespace;

function pairsIn(text: string): Set<string> {
  return new Set(Array.from({ length: text.length }, (_, at) => text.slice(at, at + 2).toLowerCase()));
}

/** The source's keys, as code names them. */
export class SourceKeys {
  readonly #files: IndexedFile[];

  constructor(
    sources: readonly SourceCatalog[],
    private readonly settings: NamespaceSettings,
  ) {
    this.#files = sources.map((source) => {
      const full = new KeyIndex(source, 0);
      return {
        source,
        full,
        local: source.fileGroup.prefix ? new KeyIndex(source, source.fileGroup.prefix.length) : full,
      };
    });
  }

  /** Where a project has both, Ruby reads Rails' files, and a script's dynamic keys reach only the others. */
  #filesFor({ via, key }: KeyUse): IndexedFile[] {
    if (via !== 'ruby' && !key.includes(UNKNOWN)) return this.#files;
    const own = this.#files.filter(({ source }) => (libraryOf(source) === rails) === (via === 'ruby'));
    return own.length > 0 ? own : this.#files;
  }

  /** Each list of names that a use is looked up in, with the name that it has there. */
  #places(use: KeyUse): [KeyIndex, string][] {
    const files = this.#filesFor(use);
    const { usesSdk, defaultNS, fallbackNS } = this.settings;
    const inFull = files.map(({ full }): [KeyIndex, string] => [full, use.key]);
    if (use.via === 'sdk' && usesSdk) return inFull;
    if (use.via === 'gettext') return files.map(({ local }) => [local, use.key]);
    const [, said, rest = use.key] = (use.via === 'ruby' ? null : /^([\w/\0-]+):(\S+)$/.exec(use.key)) ?? [];
    const isKnown = use.via !== 'ruby' && !use.isRelative && defaultNS.length > 0;
    const namespaces = said ? [said] : (use.namespaces ?? (isKnown ? defaultNS : [UNKNOWN]));
    const spaced = [...namespaces, ...fallbackNS].flatMap((namespace) => {
      const named = files.filter((file) => namespace.includes(UNKNOWN) || isNamed(file, namespace));
      if (named.length > 0) return named.map(({ local }): [KeyIndex, string] => [local, rest]);
      // With one file a locale, a namespace is that file, or a branch of it.
      const plain = files.filter(({ source }) => !source.fileGroup.prefix);
      return plain.flatMap(({ full }): [KeyIndex, string][] => [
        [full, rest],
        [full, `${namespace}.${rest}`],
      ]);
    });
    return use.namespaces && !said ? spaced : [...spaced, ...inFull];
  }

  /** The keys that a use names or, if it is dynamic, may reach. */
  reachedBy(use: KeyUse): string[] {
    const found = [use.key, ...(use.fallback ? [use.fallback] : [])]
      .flatMap((key) => this.#places({ ...use, key }))
      .flatMap(([names, name]) => names.find(name, use));
    if (found.length > 0 || !use.isRelative) return found;
    return this.#filesFor(use).flatMap(({ full }) => full.find(`${UNKNOWN}.${use.key}`, use));
  }

  /** The key that a use most resembles, in full. */
  nearestTo(use: KeyUse): string | undefined {
    const elsewhere = this.#filesFor(use).map(({ local }): [KeyIndex, string] => [local, use.key]);
    const scored = [...this.#places(use), ...elsewhere].flatMap(([names, typed]) => {
      const wanted = pairsIn(typed);
      const depth = typed.split('.').length;
      return names.pairs.map(([whole, key]) => {
        const name = use.isRelative ? whole.split('.').slice(-depth).join('.') : whole;
        let shared = 0;
        for (let at = 0; at < name.length; at++) if (wanted.has(name.slice(at, at + 2).toLowerCase())) shared++;
        return { name, key, typed, score: Math.min(shared, typed.length) / (name.length + typed.length) };
      });
    });
    // Edit distance is too slow for every key of a large project.
    const best = scored.sort((a, b) => b.score - a.score).slice(0, SHORTLIST);
    const rivals = best.filter(({ typed }) => typed === best[0]?.typed);
    const name = nearest(
      best[0]?.typed ?? '',
      rivals.map((each) => each.name),
    );
    return rivals.find((each) => each.name === name)?.key;
  }

  /** The keys that need no code: those that other messages include, and Rails' own. */
  implied(): string[] {
    return this.#files.flatMap(({ source, local }) =>
      local.pairs.flatMap(([name, key]) => {
        const links = [...(source.get(key) ?? '').matchAll(LINK)].map(([, nested, linked]) => nested ?? linked ?? '');
        const included = links.flatMap((link) =>
          this.reachedBy({ start: 0, key: link.replace(/\{\{.*?\}\}/g, UNKNOWN), via: 'script', isRelative: true }),
        );
        return libraryOf(source).keys?.own?.test(name) || ANGULAR_ID.test(name) ? [key, ...included] : included;
      }),
    );
  }
}

export const isRailsOwn = ({ via, key }: KeyUse): boolean =>
  via === 'ruby' && RAILS_OWN.test(key) && !key.includes('_mailer.');
