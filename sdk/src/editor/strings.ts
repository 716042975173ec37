import { bundleUrl, isBundle } from '../request.ts';
import { collapsed, READ_ATTRIBUTES } from '../text/rules.ts';
import { type Match, matchOf, type Variant, variantsOf } from './patterns.ts';

export type Strings = [key: string, variants: Variant[]][];

/** The live strings of these profiles, from the public bundles. A profile that has none adds nothing. */
export async function loadStrings(url: string, publicKey: string, profiles: readonly string[]): Promise<Strings> {
  const get = (address: string) =>
    fetch(address, { cache: 'no-cache' })
      .then((response) => response.json())
      .catch(() => undefined);
  const bundles = [...new Set(profiles)].map(async (profile) => {
    const { chunks = [] }: { chunks?: { name: string }[] } =
      (await get(`${url}/cdn/${publicKey}/${profile}.json`)) ?? {};
    return Promise.all(chunks.map(({ name }) => get(bundleUrl(url, publicKey, profile, name))));
  });
  return (await Promise.all(bundles))
    .flat()
    .filter(isBundle)
    .flatMap(({ strings }) => Object.entries(strings).map(([key, text]): Strings[0] => [key, variantsOf(text)]));
}

/** Where a string is shown: in an element's content, in one of its text nodes, or in an attribute. */
export interface Place {
  node: Node;
  attribute: string;
  /** Each key that reads like this. */
  matches: Map<string, Match>;
}

const LONGEST_TEXT = 5000;

function placeIn(strings: Strings, node: Node, attribute: string, text: string | null): Place | undefined {
  const shown = text && text.length < LONGEST_TEXT && collapsed(text).trim();
  if (!shown) return undefined;
  const all = strings.flatMap(([key, variants]) =>
    variants.flatMap((variant) => {
      const match = matchOf(variant, shown);
      return match ? [[key, match] as const] : [];
    }),
  );
  const best = all.reduce((most, [, { weight }]) => Math.max(most, weight), 0);
  return best ? { node, attribute, matches: new Map(all.filter(([, { weight }]) => weight === best)) } : undefined;
}

/** A `data-label` names its key, whatever it reads like. */
function labelled(element: HTMLElement, key: string, strings: Strings): Place {
  const own = strings.filter(([name]) => name === key || /^[._]\w+$/.test(name.replace(key, '')));
  const place = placeIn(own, element, '', element.textContent);
  if (place) return place;
  let values = new Map<string, string>();
  try {
    values = new Map(Object.entries(JSON.parse(element.dataset.variables || '{}')));
  } catch {
    // The preview then shows the variables' names.
  }
  return { node: element, attribute: '', matches: new Map([[key, { path: '', values, weight: 0 }]]) };
}

/**
 * The string at a click. It is found by how it reads, so a server's strings are found as well as a browser's, and the
 * page needs no marks in its text.
 */
export function placeAt(target: Element, clicked: Node | undefined, strings: Strings): Place | undefined {
  const label = target.closest<HTMLElement>('[data-label]');
  if (label?.dataset.label) return labelled(label, label.dataset.label, strings);
  for (let element: Element | null = target; element && element !== document.body; element = element.parentElement) {
    const own = element;
    const place =
      placeIn(strings, own, '', own.textContent) ??
      (clicked?.parentNode === own ? placeIn(strings, clicked, '', clicked.nodeValue) : undefined) ??
      [...READ_ATTRIBUTES, 'value'].flatMap((name) => placeIn(strings, own, name, own.getAttribute(name)) ?? [])[0];
    if (place) return place;
  }
  return undefined;
}
