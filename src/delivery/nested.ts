import type { Segment } from '../catalog/formats/types.ts';
import { segmentsAt } from '../catalog/place.ts';
import type { Released } from './fallback.ts';

/** A Map, because any text can be a name, `__proto__` too. */
type Branch = Map<string, Branch | string>;

/** Deeper names, which only the API can make, stay dotted. */
const MAX_DEPTH = 64;

/** The strings as JSON in the shape of their file, so without the prefix. A withheld item of a list is null. */
export function nestedJson(strings: readonly Released[]): string {
  const root: Branch = new Map();
  const maps = new Set([root]);

  /** Where a text stands in the way, as `a` does for `a.b`, the rest of the path becomes one dotted name. */
  function put(branch: Branch, path: readonly Segment[], value: string, depth: number): boolean {
    const [head, ...rest] = path;
    const child = branch.get(String(head)) ?? new Map();
    if (rest.length > 0 && typeof child !== 'string' && depth < MAX_DEPTH && put(child, rest, value, depth + 1)) {
      branch.set(String(head), child);
      if (typeof head === 'string') maps.add(branch);
      return true;
    }
    const name = path.join('.');
    if (branch.has(name)) return false;
    branch.set(name, value);
    if (typeof head === 'string' || rest.length > 0) maps.add(branch);
    return true;
  }

  function render(node: Branch | string | undefined): string {
    if (typeof node !== 'object') return JSON.stringify(node ?? null);
    if (maps.has(node)) return `{${[...node].map(([name, child]) => `${JSON.stringify(name)}:${render(child)}`)}}`;
    const length = [...node.keys()].reduce((most, name) => Math.max(most, Number(name) + 1), 0);
    return `[${Array.from({ length }, (_, at) => render(node.get(String(at))))}]`;
  }

  for (const { key, place, value } of strings.toSorted((a, b) => (a.key < b.key ? -1 : 1))) {
    // Two files of one chunk can have the same path under different prefixes.
    if (!put(root, segmentsAt(key, place), value, 1)) put(root, [key], value, 1);
  }
  return render(root);
}
