import {
  isArgumentElement,
  isLiteralElement,
  isTagElement,
  type MessageFormatElement,
  parse,
} from '@formatjs/icu-messageformat-parser';
import { keylessMessage } from '../../../sdk/src/keyless.ts';
import { TAG } from '../../../sdk/src/text/rules.ts';
import type { Config } from '../../catalog/config/types.ts';
import { keepsTags } from '../../catalog/html/tags.ts';
import { checkUnit, type Rules, rulesOf } from '../../catalog/messages/check.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { digest } from '../../store/ids.ts';
import type { RuntimeText } from '../../store/texts.ts';

export type Wording = Pick<RuntimeText, 'id' | 'syntax' | 'source'>;

function parsed(message: string): MessageFormatElement[] | undefined {
  try {
    return parse(message);
  } catch {
    return undefined;
  }
}

/** A message that uses nothing of ICU is the same text however it is asked for, and is paid for once. */
export function wordingOf(source: string, asked: Wording['syntax'] = 'plain'): Wording {
  const syntax = asked === 'icu' && /[{<]|''/.test(source) && parsed(source) ? 'icu' : 'plain';
  return { id: digest(`${syntax} ${source}`), syntax, source };
}

export const unitOf = ({ id, syntax, source }: Wording): Unit => ({
  id,
  kind: 'single',
  syntax,
  text: source,
  translatable: true,
  entries: [{ key: id, segments: [id], value: source, line: 0 }],
});

/** The project's checks and names are set for its own files. For these texts, none is relaxed. */
export const strictly = (config: Config): Config => ({
  ...config,
  placeholders: [],
  checks: config.checks.glossary ? { glossary: config.checks.glossary } : {},
});

export const TAGS_FAULT =
  'Each numbered tag must be there once, inside the same tag as in the source, and be empty only if it is empty there.';

/** Why a person's translation could not be served. */
export function faultsIn(wording: Wording, locale: string, value: string, config: Config): string[] {
  const rules: Rules = rulesOf(strictly(config));
  const errors = checkUnit(unitOf(wording), locale, () => value, rules).filter(({ severity }) => severity === 'error');
  if (errors.length > 0) return errors.map(({ message }) => message);
  return keepsTags(wording.source, value) ? [] : [TAGS_FAULT];
}

const MARKS = new RegExp(`${TAG.source.slice(0, -1)}|\\{\\w+\\})`);

/** A text as an ICU message. Its numbered tags and its `{name}`s stay what they are. */
export function toIcu(text: string, syntax: Wording['syntax']): string {
  if (syntax === 'icu' || (/\{\s*\w+\s*,/.test(text) && parsed(text))) return text;
  const pieces = text.split(MARKS);
  // Text is quoted differently at a message's end, so a variable stands in for whatever follows it.
  const before = (piece: string) => keylessMessage([piece, { variable: '' }]).slice(0, -'{}'.length);
  return pieces
    .map((piece, at) => (at % 2 ? piece : at < pieces.length - 1 ? before(piece) : keylessMessage([piece])))
    .join('');
}

function unquoted(elements: readonly MessageFormatElement[]): string | undefined {
  const pieces = elements.map((element) => {
    if (isLiteralElement(element)) return element.value;
    if (isArgumentElement(element)) return `{${element.value}}`;
    const inner = isTagElement(element) ? unquoted(element.children) : undefined;
    return isTagElement(element) && inner !== undefined ? `<${element.value}>${inner}</${element.value}>` : undefined;
  });
  return pieces.includes(undefined) ? undefined : pieces.join('');
}

/** The reverse of `toIcu`. A message with a plural or a format stays as it is written. */
export function fromIcu(message: string): string {
  const elements = message.includes("'") ? parsed(message) : undefined;
  return (elements && unquoted(elements)) ?? message;
}
