import type { SyntaxName } from '../../catalog/messages/types.ts';
import { type CodeFile, type ParsedFile, parseFile } from '../syntax/file.ts';
import type { Parse } from '../syntax/parser.ts';
import { hasDirective } from '../syntax/script.ts';
import { shareObstacles } from '../text/branches.ts';
import { findPhrases } from '../text/find.ts';
import type { Hints } from '../text/hints.ts';
import type { KeyAllocator } from '../text/keys.ts';
import { faultOf, type Message, messageFrom } from '../text/message.ts';
import type { Phrase } from '../text/phrase.ts';
import type { Wrapped } from './call.ts';
import { applyEdits } from './edits.ts';
import { keylessMessageFrom } from './keyless.ts';
import { keepStatic, reactLibrary } from './libraries.ts';
import { wrapReact } from './react.ts';
import { OTHER_RENDERER, type Surroundings } from './sides.ts';
import { isSdk, STYLES, type Strategy } from './strategies.ts';
import { wrapVue } from './vue.ts';

/** What is the same for every file of one run. */
export interface WrapOptions {
  parse: Parse;
  strategy: Strategy;
  isNext: boolean;
  /** What messages are written in, and what the source file is checked as. */
  syntax: SyntaxName;
  checkedAs: SyntaxName;
  locale: string;
  allocator: KeyAllocator;
  hints: Hints;
  /** The part of each key that code leaves out, and the i18next namespace that stands for it. */
  omittedPrefix: string;
  namespace?: string;
}

export interface Rewritten {
  text: string;
  wrapped: { phrase: Phrase; key: string; message: Message }[];
  skipped: Wrapped['skipped'];
}

export const UNPARSED = 'The file cannot be parsed in full, so it is left alone.';
const OWN_TREE =
  /(?:^|\/)(?:pages\/(?:_document|api\/.*)|app\/(?:.*\/)?(?:global-error|global-not-found|route|(?:opengraph|twitter)-image|(?:apple-)?icon))\.\w+$/;

/** Why nothing in the file can be wrapped. */
function whyUnwrappable(
  file: ParsedFile,
  { strategy, isNext }: WrapOptions,
  { bareUnder, drawnBy, staticUnder }: Surroundings,
): string | undefined {
  if (file.fault !== undefined) return UNPARSED;
  if (file.path.endsWith('.vue') !== (strategy === 'vue-i18n')) {
    return strategy === 'vue-i18n'
      ? 'It is outside a .vue file, so no translator is at hand.'
      : `${strategy} does not work in a .vue file.`;
  }
  if ((isNext && OWN_TREE.test(file.path)) || OTHER_RENDERER.test(file.text))
    return "It is rendered apart from the app's pages, with no provider.";
  if (drawnBy) return `${drawnBy} draws it apart from the app's pages, with no provider. Pass the text in as a prop.`;
  if (staticUnder && strategy === 'next-intl') return keepStatic(staticUnder, 'setRequestLocale');
  if (hasDirective(file.scripts[0]?.root, /^use (?:cache|server)/))
    return 'Cached code and Server Actions need the locale passed in. Wrap it by hand.';
  if (!isSdk(strategy) || !bareUnder) return undefined;
  const pages = bareUnder.includes('/_app.') ? 'every page, pages/404 and pages/500 included,' : 'that page';
  return `${bareUnder} can render it with no provider. Have ${pages} return getI18nProps in its props.`;
}

export function rewriteFile(file: ParsedFile, options: WrapOptions, place: Surroundings): Rewritten {
  const { strategy, syntax, allocator, hints } = options;
  const refusal = whyUnwrappable(file, options, place);
  const messages = new Map<Phrase, Message>();
  // Vue shows a value the same way in a template and in a message, so it needs no type hints.
  const judged = findPhrases(file, strategy === 'vue-i18n' ? undefined : hints).map((found) => {
    const message =
      strategy === 'keyless'
        ? keylessMessageFrom(found.parts)
        : messageFrom(found.parts, { syntax, ...STYLES[strategy] });
    const fault = typeof message === 'string' ? message : faultOf(message, options.checkedAs, options.locale);
    const phrase = { ...found, obstacle: found.obstacle ?? refusal ?? fault };
    if (typeof message !== 'string') messages.set(phrase, message);
    return phrase;
  });
  const phrases = shareObstacles(judged);
  const wrapped: Rewritten['wrapped'] = [];
  function keyOf(phrase: Phrase): string {
    const message: Message = messages.get(phrase) ?? {};
    const key = strategy === 'keyless' ? (message[''] ?? '') : allocator.keyFor(file.path, phrase.parts, message);
    wrapped.push({ phrase, key, message });
    return key.slice(options.omittedPrefix.length);
  }
  const { edits, skipped } =
    strategy === 'vue-i18n'
      ? wrapVue(file, phrases, keyOf)
      : wrapReact(
          file,
          phrases,
          reactLibrary(strategy, place, options.isNext, options.namespace),
          place.staticUnder ? 'shared' : place.side,
          hints.called,
          keyOf,
        );
  const text = applyEdits(file.text, edits);
  if (edits.length === 0 || parseFile(options.parse, { path: file.path, text }).fault === undefined)
    return { text, wrapped, skipped };
  return undone(file, phrases);
}

/** The result for a file that the change would have broken. */
export function undone({ text }: CodeFile, phrases: readonly Phrase[]): Rewritten {
  const reason = 'The file would not parse after the change, so it is left alone. Wrap it by hand.';
  return { text, wrapped: [], skipped: phrases.map((phrase) => ({ phrase, reason: phrase.obstacle ?? reason })) };
}
