import { libraryNamed } from '../../libraries/index.ts';
import type { FileConventions } from '../../libraries/library.ts';
import { canonicalLocale, sameLocale } from '../../locale.ts';
import { CATEGORIES } from '../../plurals/cldr.ts';
import { FileFault, quoted } from '../fault.ts';
import type { FileShape, LocaleFile } from '../types.ts';
import { textFieldOf } from './descriptors.ts';
import {
  asCollection,
  type Collection,
  field,
  isNull,
  type Member,
  markDuplicates,
  type ShapedTree,
  type Tree,
  textOf,
  visibleMembers,
} from './nodes.ts';

type Place = Pick<LocaleFile, 'path' | 'locale' | 'library'>;

const NO_CONVENTIONS: FileConventions = {};

export const conventionsOf = ({ library }: Place): FileConventions => libraryNamed(library)?.files ?? NO_CONVENTIONS;

/** Whether a top-level member holds no messages. */
export const isReserved = ({ name }: Pick<Member, 'name'>, { reservedKeys, notesPrefix }: FileConventions): boolean =>
  name === '$schema' ||
  (notesPrefix !== undefined && String(name).startsWith(notesPrefix)) ||
  reservedKeys?.includes(String(name)) === true;

export const HUGO_METADATA = ['id', 'description', 'hash', 'leftDelim', 'rightDelim', 'leftdelim', 'rightdelim'];
const HUGO_FIELDS = [...HUGO_METADATA, ...CATEGORIES, 'translation'];
const CHROME_FIELDS = ['message', 'description', 'placeholders'];

const pathParts = (path: string) => path.split(/[/.]/);

/** The locale as the file's path spells it, if the path does not use an alias. */
export const spellingInPath = ({ path, locale }: Place): string | undefined =>
  pathParts(path).findLast((part) => sameLocale(part, locale));

function namesLocale(name: string, file: Place): boolean {
  if (sameLocale(name, file.locale)) return true;
  return !spellingInPath(file) && canonicalLocale(name) !== undefined && pathParts(file.path).includes(name);
}

const holdsKeys = ({ value }: Member) => isNull(value) || asCollection(value)?.kind === 'map';

function isRooted(tree: Tree, members: readonly Member[], file: Place): boolean {
  const [first] = members;
  const inRails = tree.format === 'yaml' && /(?:^|\/)config\/locales\//.test(file.path);
  if (!first) return inRails;
  if (members.length > 1) return inRails && members.some((m) => sameLocale(`${m.name}`, file.locale) && holdsKeys(m));
  const name = String(first.name);
  return holdsKeys(first) && (sameLocale(name, file.locale) || (inRails && /^[a-z]{2}(?:[-_][A-Z]\w+)*$/.test(name)));
}

const hasOnly = (member: Member, names: readonly string[]) =>
  asCollection(member.value)?.members.every(({ name }) => names.includes(String(name))) ?? false;

/** Plain files also hold `{ message, description }` pairs, all of it text to translate, so another sign is needed. */
function isChrome(members: readonly Member[], path: string): boolean {
  const isMessage = ({ value }: Member) => textOf(field(value, 'message')?.value) !== undefined;
  if (/(?:^|\/)_locales\/[^/]+\/messages\.json$/.test(path)) return members.length === 0 || members.some(isMessage);
  if (members.length === 0 || !members.every((member) => isMessage(member) && hasOnly(member, CHROME_FIELDS))) {
    return false;
  }
  const isSign = ({ name, value }: Member) => `${name}`.includes('.') || field(value, 'placeholders') !== undefined;
  return /(?:^|\/)messages\.json$/.test(path) || members.some(isSign);
}

/** Without metadata, Hugo's map is a plain tree. */
function isHugoMap(members: readonly Member[]): boolean {
  const isMessage = (member: Member) =>
    hasOnly(member, HUGO_FIELDS) && (field(member.value, 'other') ?? field(member.value, 'translation')) !== undefined;
  return (
    members.every((member) => !asCollection(member.value) || isMessage(member)) &&
    members.some(({ value }) => field(value, 'other') && (field(value, 'description') ?? field(value, 'hash')))
  );
}

function nameByIds(list: Collection): void {
  for (const item of list.members) {
    const id = field(item.value, 'id')?.value;
    if (id?.kind !== 'scalar' || isNull(id)) {
      const fix = 'Give each item an "id" and a "translation", or write the file as a map of keys.';
      throw new FileFault(item.line, `The file is a list, and this item has no "id". ${fix}`);
    }
    item.name = id.value;
  }
  list.keyed = true;
  markDuplicates(list.members);
}

function rootMember(members: readonly Member[], file: Place): Member | undefined {
  const [first] = members;
  if (!first) return undefined;
  const root = members.findLast(({ name }) => namesLocale(String(name), file));
  if (root && holdsKeys(root)) return root;
  if (root) throw new FileFault(root.line, `The root key ${quoted(`${root.name}`)} must hold keys, indented under it.`);
  const wanted = quoted(spellingInPath(file) ?? file.locale);
  const problem =
    members.length === 1 && holdsKeys(first) && canonicalLocale(`${first.name}`)
      ? `The root key is ${quoted(`${first.name}`)}, but should be ${wanted}, this file's locale. Change it.`
      : `The root key ${wanted} is missing. Put every key under it, as the source file does under its locale.`;
  throw new FileFault(first.line, problem);
}

export function findShape(tree: Tree, file: Place, given?: FileShape): ShapedTree {
  const top = asCollection(tree.top.value);
  if (!top && !(tree.format === 'yaml' && isNull(tree.top.value))) {
    throw new FileFault(1, 'The file holds a single value. A locale file is a map of keys to strings.');
  }
  const { descriptors, messagesUnder } = conventionsOf(file);
  const textField = given ? given.textField : descriptors && top && textFieldOf(top.members, descriptors);
  // PHP exports an empty map as `[]`.
  if (top?.kind === 'list' && (top.members.length > 0 || given?.layout === 'hugo')) {
    nameByIds(top);
    return {
      ...tree,
      shape: textField ? { layout: 'tree', rooted: false, textField } : { layout: 'hugo', rooted: false },
      body: tree.top,
    };
  }
  const members = top ? visibleMembers(top) : [];
  if (given?.rooted ?? isRooted(tree, members, file)) {
    return { ...tree, shape: { layout: 'tree', rooted: true }, body: rootMember(members, file) };
  }
  if (textField) return { ...tree, shape: { layout: 'tree', rooted: false, textField }, body: tree.top };
  const under = given ? given.under : messagesUnder;
  const holder = members.find((member) => member.name === under && holdsKeys(member));
  if (under && (holder || (given && members.length === 0))) {
    return { ...tree, shape: { layout: 'tree', rooted: false, under }, body: holder };
  }
  const layout = given?.layout ?? (isChrome(members, file.path) ? 'chrome' : isHugoMap(members) ? 'hugo' : 'tree');
  return { ...tree, shape: { layout, rooted: false }, body: tree.top };
}
