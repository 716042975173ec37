import { keylessKey } from '../../catalog/keyless.ts';
import { MAX_KEY_LENGTH } from '../../catalog/limits.ts';
import type { SourceCatalog } from '../../catalog/report/files.ts';
import { parseIcu } from '../../catalog/syntaxes/icu/parse.ts';
import type { AppCode } from '../app-code.ts';
import { isScript, parseFile, placer } from '../syntax/file.ts';
import { loadParser } from '../syntax/parser.ts';
import { stringOf } from '../syntax/script.ts';
import { UNKNOWN } from '../usage/use.ts';
import { type Text, textsInFile } from './find.ts';

export interface Problem {
  file: string;
  line: number;
  column: number;
  message: string;
}

/** What the code says. */
export interface Collected {
  scanned: number;
  usesSdk: boolean;
  /** Each keyless message by its key, in the code's order. */
  messages: Map<string, string>;
  /** Whether the code may ask for a key, in a way that cannot be followed. */
  mayAskFor(key: string): boolean;
  problems: Problem[];
}

/** `cart.title`, `cart:title`, `cart_title` or `cartTitle`. */
const KEY_SHAPE = /^[\w-]+(?:[.:_/][\w-]+)+$|^[a-z]+(?:[A-Z][a-z\d]*)+$/;
/** A file with none of these has no message, and need not be parsed. */
const SIGN = /\bt\s*(?:\(|<|\?\.)|\b(?:T|useT|getT|useI18n|msg|metadata)\b/;

function faultOf({ message, context }: Text): string | undefined {
  if (context?.includes(UNKNOWN)) return 'Its context is known only when the app runs. Write it out, as in "verb".';
  if (keylessKey(message, context).length > MAX_KEY_LENGTH) {
    return `This text is longer than ${MAX_KEY_LENGTH} characters. Give each paragraph its own <T>.`;
  }
  const { fault } = parseIcu(message);
  return fault && `This text is no valid ICU message. ${fault}`;
}

/** Reads every script of the app. What `sources` have under a name of its own is a key, not text. */
export async function collectTexts(code: AppCode, sources: readonly SourceCatalog[]): Promise<Collected> {
  const parse = await loadParser(false);
  const files = code.paths
    .filter((path) => isScript(path) && !path.endsWith('.vue'))
    .flatMap((path) => code.read(path) ?? []);
  const keys = new Set(sources.flatMap(({ entries }) => [...entries.keys()]));
  const stems = new Set([...keys].map((key) => key.replace(/(?<=^[\w.-]+)[._]\w+$/, '')));
  const isKey = ({ message, context, mayBeKey }: Text) =>
    mayBeKey &&
    !keys.has(keylessKey(message, context)) &&
    (KEY_SHAPE.test(message) || (stems.has(message) && !keys.has(message)));
  const named = new Set(
    sources.flatMap(({ entries }) =>
      [...entries.values()].flatMap(({ key, value }) => (key !== value && /^[\w.-]+$/.test(key) ? key : [])),
    ),
  );

  const messages = new Map<string, string>();
  const problems: Problem[] = [];
  let isDynamic = false;
  for (const read of files.filter(({ text }) => SIGN.test(text))) {
    const file = parseFile(parse, read);
    code.noteFault(file);
    const { texts, refusals, ...found } = textsInFile(file);
    isDynamic ||= found.isDynamic;
    for (const text of texts) {
      const key = keylessKey(text.message, text.context);
      if (text.message.trim() === '' || isKey(text) || (text.mayBeKey && named.has(text.message))) continue;
      const clash = `The source has a key named "${key}" with another text, which would be shown. Give this <T> a context.`;
      const fault = named.has(key) ? clash : text.mayBeKey && keys.has(key) ? undefined : faultOf(text);
      if (fault) refusals.push({ start: text.start, message: fault });
      else messages.set(key, text.message);
    }
    const placeOf = placer(read);
    problems.push(
      ...refusals.sort((a, b) => a.start - b.start).map(({ start, message }) => ({ ...placeOf(start), message })),
    );
  }
  // A script with a syntax error may hide a text. One that is too large or is not text was not written by hand.
  problems.push(
    ...code.unread
      .filter(({ file }) => files.some(({ path }) => path === file))
      .map((each) => ({ ...each, column: 1 })),
  );

  let literals: Set<string | undefined> | undefined;
  const literalsInCode = () =>
    files.flatMap((read) =>
      parseFile(parse, read).scripts.flatMap(({ root }) => root.all('string', 'template_string').map(stringOf)),
    );
  return {
    scanned: files.length,
    usesSdk: files.some(({ text }) => text.includes('@localeops/sdk')),
    messages,
    mayAskFor(key) {
      if (!isDynamic) return false;
      literals ??= new Set(literalsInCode());
      return /^[a-z][\w.-]*$/.test(key) || literals.has(key);
    },
    problems,
  };
}
