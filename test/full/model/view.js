import { memo } from './objects.js';

/** What a person leaves at the end of a file to break it. */
export const DAMAGE = '<<<<<<< HEAD\n';
export const CONFIG = 'localeops.yml';
export const LOCALES = ['en', 'fr', 'pl'];

// A key's name holds its message's number, which renames keep: `shop.m7r12_one` is a plural form of message 7.
export const messageOf = (key) => /m\d+(?=r)/.exec(key)?.[0];
export const formOf = (key) => /_(?:one|few|many|other)$/.exec(key)?.[0] ?? '';
export const isItem = (key) => /\.\d+$/.test(key);
export const placeholdersOf = (text) => text.match(/\{\{\w+\}\}/g) ?? [];

export const textOf = (content) => `${JSON.stringify(content, null, 2)}\n`;

function parse(text) {
  const isDamaged = text.endsWith(DAMAGE);
  const whole = isDamaged ? text.slice(0, -DAMAGE.length) : text;
  if (!isJson(whole)) return undefined;
  const content = JSON.parse(whole);
  const hasTwins = whole.split('":').length !== JSON.stringify(content).split('":').length;
  return hasTwins ? undefined : { content, isDamaged };
}

function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * Reads a commit or a tree as people see it, with none of the product's code. Undefined for one that nobody would
 * commit: a merge has garbled a file, or has given the source one message twice.
 */
export function viewer(git) {
  const parseBlob = memo((blob) => parse(git.read(blob).toString()));
  return memo((id) => {
    const blobs = [...git.filesOf(id)].filter(([path]) => path === CONFIG || path.endsWith('.json'));
    const parsed = new Map(blobs.map(([path, blob]) => [path, parseBlob(blob)]));
    if ([...parsed.values()].includes(undefined)) return undefined;
    const config = parsed.get(CONFIG).content;
    const [folder] = config.files[0].path.split('/');
    const files = [...parsed].flatMap(([path, file]) => {
      const [, top, locale, chunk] = /^(\w+)\/(\w+)\/(\w+)\.json$/.exec(path) ?? [];
      return top === folder ? { path, locale, chunk, ...file } : [];
    });
    const strings = Object.fromEntries(LOCALES.map((locale) => [locale, {}]));
    const places = {};
    for (const { locale, chunk, content } of files) {
      const prefix = config.files[0].prefix.replace('{chunk}', chunk);
      for (const [name, value] of Object.entries(content)) {
        const items = typeof value === 'string' ? [[undefined, value]] : Object.entries(value);
        for (const [index, text] of items) {
          const key = prefix + name + (index ? `.${index}` : '');
          strings[locale][key] = text;
          places[key] = { chunk, name, index: index && Number(index) };
        }
      }
    }
    // An editor may bring an old name back beside the new one.
    const developers = Object.keys(strings.en).filter((key) => !strings.en[key].startsWith('editor'));
    const slots = developers.map((key) => `${messageOf(key)}${formOf(key)} ${places[key].index}`);
    if (slots.length === 0 || new Set(slots).size < slots.length) return undefined;
    const damaged = [...parsed].flatMap(([path, { isDamaged }]) => (isDamaged ? path : []));
    const pathOf = (locale, chunk) => `${folder}/${locale}/${chunk}.json`;
    return {
      id,
      config,
      folder,
      files,
      strings,
      places,
      damaged,
      pathOf,
      content: (locale, chunk) => structuredClone(parsed.get(pathOf(locale, chunk))?.content ?? {}),
      /** A file's new text. One that is broken stays so. */
      text: (path, content) => textOf(content) + (damaged.includes(path) ? DAMAGE : ''),
      keysWith: (locale, value) => Object.keys(strings[locale]).filter((key) => strings[locale][key] === value),
      /** What a key stands for, whatever its name: a message's form, or a list's item by its source text. */
      slotOf: (key) => (isItem(key) ? (strings.en[key] ?? key) : `${messageOf(key)}${formOf(key)}`),
    };
  });
}

/** The file that gives `key` this value, or takes it out. Undefined where a list would get a hole. */
export function withValue(view, locale, key, value) {
  const { chunk, name, index } = view.places[key];
  const content = view.content(locale, chunk);
  if (index === undefined) content[name] = value;
  else {
    const list = content[name] ?? [];
    if (value === undefined ? index !== list.length - 1 : index > list.length) return undefined;
    list.splice(index, 1, ...(value === undefined ? [] : [value]));
    content[name] = list.length > 0 ? list : undefined;
  }
  const path = view.pathOf(locale, chunk);
  return { [path]: view.text(path, content) };
}

/** The keys of a locale that have another value in one view than in the other. */
export const differences = (one, other, locale) =>
  Object.keys({ ...one.strings[locale], ...other.strings[locale] }).filter(
    (key) => one.strings[locale][key] !== other.strings[locale][key],
  );
