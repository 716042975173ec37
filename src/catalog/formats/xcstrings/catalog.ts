import type { Limits } from '../../limits.ts';
import { canonicalLocale } from '../../locale.ts';
import { inOrder, type Part, type Substitution, VARIATIONS } from '../../syntaxes/apple/parts.ts';
import { FileFault, quoted } from '../fault.ts';
import { parseJson } from '../json/parse.ts';
import { type Collection, field, type Member, type Node, textOf, visibleMembers } from '../tree/nodes.ts';

/** One text of a localization. */
export interface Leaf extends Part {
  state: string | undefined;
  line: number;
}

export interface Localization {
  member: Member;
  /** Undefined where it holds something that is not read, such as the phrases of an App Shortcut. */
  leaves: Leaf[] | undefined;
}

export interface CatalogString {
  member: Member;
  comment: string | undefined;
  /** It is marked "Don't translate", or its source is of a kind that is not read. */
  isLeftAlone: boolean;
  /** By canonical locale. */
  localizations: Map<string, Localization>;
}

/** A parsed file. All its locales share it, so it is never changed. */
export interface Catalog {
  text: string;
  source: string;
  /** How the file spells each of its locales. */
  spellings: Map<string, string>;
  body: Collection;
  strings: Map<string, CatalogString>;
}

function objectIn({ name, line, value }: Member): Collection {
  if (value.kind === 'map') return value;
  throw new FileFault(line, `${quoted(`${name}`)} must be an object in a string catalog. Restore it from Git.`);
}

const membersOf = (member: Member | undefined) => (member ? visibleMembers(objectIn(member)) : []);
const literalOf = (node: Node | undefined) => (node?.kind === 'scalar' && !node.isText ? node.value : undefined);

/** Adds the texts under `member` to `leaves`. Gives false on meeting what no label could name. */
function collect(
  member: Member,
  cases: Part['cases'],
  substitution: Substitution | undefined,
  leaves: Leaf[],
): boolean {
  return membersOf(member).every((child) => {
    if (child.name === 'stringUnit') {
      const value = field(objectIn(child), 'value');
      const text = textOf(value?.value);
      if (!value) return true;
      if (text === undefined) throw new FileFault(value.line, 'The "value" must be a text. Put it in double quotes.');
      leaves.push({ substitution, cases, text, state: textOf(field(child.value, 'state')?.value), line: value.line });
      return !substitution || cases.length > 0;
    }
    if (child.name === 'variations') {
      return membersOf(child).every(
        (kind) =>
          VARIATIONS.includes(`${kind.name}`) &&
          cases.length < 5 &&
          membersOf(kind).every(
            (each) =>
              /^\w{1,40}$/.test(`${each.name}`) &&
              collect(each, [...cases, [`${kind.name}`, `${each.name}`]], substitution, leaves),
          ),
      );
    }
    if (child.name !== 'substitutions') return child.name !== 'stringSet';
    if (substitution || cases.length > 0) return false;
    return membersOf(child).every((each) => {
      const argNum = literalOf(field(each.value, 'argNum')?.value);
      const formatSpecifier = textOf(field(each.value, 'formatSpecifier')?.value) ?? '';
      const name = `${each.name}`;
      return /^[^\]\n=]{1,200}$/.test(name) && collect(each, [], { name, argNum, formatSpecifier }, leaves);
    });
  });
}

function localizationOf(member: Member): Localization {
  const leaves: Leaf[] = [];
  if (!collect(member, [], undefined, leaves)) return { member, leaves: undefined };
  return { member, leaves: leaves.length > 1 ? inOrder(leaves) : leaves };
}

function parse(text: string, limits: Limits): Catalog {
  if (text.trim() === '') throw new FileFault(1, 'The file is empty. Restore it, or let Xcode create it again.');
  const { top } = parseJson(text, limits);
  const [language, all] = [field(top.value, 'sourceLanguage'), field(top.value, 'strings')];
  const source = canonicalLocale(textOf(language?.value) ?? '');
  if (top.value.kind !== 'map' || !all || !source) {
    const fix = 'It needs "sourceLanguage", with a locale such as "en", and "strings". Let Xcode create the file.';
    throw new FileFault(language?.line ?? 1, `This is no string catalog. ${fix}`);
  }
  const locales = new Map<string, string | undefined>();
  const strings = new Map<string, CatalogString>();
  for (const member of membersOf(all)) {
    const localizations = new Map<string, Localization>();
    for (const each of membersOf(field(objectIn(member), 'localizations'))) {
      const spelling = `${each.name}`;
      if (!locales.has(spelling)) locales.set(spelling, canonicalLocale(spelling));
      const locale = locales.get(spelling);
      if (locale) localizations.set(locale, localizationOf(each));
    }
    const own = localizations.get(source);
    const isOff = literalOf(field(member.value, 'shouldTranslate')?.value) === 'false';
    const isLeftAlone = isOff || member.name === '' || (own !== undefined && !own.leaves);
    const comment = textOf(field(member.value, 'comment')?.value);
    strings.set(`${member.name}`, { member, comment, isLeftAlone, localizations });
  }
  const spellings = new Map(
    [...locales].flatMap(([spelling, locale]) => (locale ? [[locale, spelling] as const] : [])),
  );
  if (!spellings.has(source)) spellings.set(source, textOf(language?.value) ?? source);
  return { text, source, spellings, body: objectIn(all), strings };
}

/** Each locale reads the file in turn, often in three versions: the base's, the proposal's and their fork's. */
const VERSIONS_KEPT = 3;
/** Small catalogs are kept by the dozen, up to this many characters. */
const ROOM = 5_000_000;
const MOST_KEPT = 100;
const KEPT_MS = 10_000;

let recent: { catalog: Catalog; depth: number }[] = [];
let expiry: NodeJS.Timeout | undefined;

export function readCatalog(text: string, limits: Limits): Catalog {
  const known = recent.find(({ catalog, depth }) => depth === limits.depth && catalog.text === text);
  const latest = known ?? { catalog: parse(text, limits), depth: limits.depth };
  let used = 0;
  recent = [latest, ...recent.filter((each) => each !== latest)].filter(({ catalog }, at) => {
    used += catalog.text.length;
    return at < VERSIONS_KEPT || (used < ROOM && at < MOST_KEPT);
  });
  clearTimeout(expiry);
  expiry = setTimeout(() => recent.splice(0), KEPT_MS).unref();
  return latest.catalog;
}
