import { contains, type Span } from '../../syntax/node.ts';
import { displayOf } from '../../text/message.ts';
import { flatten, type Value } from '../../text/phrase.ts';
import { INLINE, isComponent } from '../../text/prose.ts';
import { addEdit, objectOf, ternary, valuesOf } from '../../wrap/call.ts';
import { insertion, type Slice } from '../../wrap/edits.ts';
import type { TemplatePhrase, WriteOptions, Writer } from '../language.ts';
import { textMessage } from '../script.ts';

const IN_CLASS =
  "It is in a class, where the template's pipe is not at hand. Use the library's service or $localize by hand.";

const PROPERTY =
  /^(?:\w+ (?:title|matTooltip)|(?:input|textarea) (?:placeholder|value)|(?:img|input|area) alt|opt\w+ label)$/;

/** An attribute that is no property of its element, as ARIA's are, has to be bound as an attribute. */
function boundName({ attribute, element }: TemplatePhrase): string | undefined {
  if (!attribute || !element) return undefined;
  const { name } = attribute;
  const isProperty = isComponent(element.tag) ? !/^(?:aria|data)-/.test(name) : PROPERTY.test(`${element.tag} ${name}`);
  return isProperty ? name : `attr.${name}`;
}

/** ngx-translate and Transloco, whose pipes differ only in name. `regions` are the file's templates. */
export function pipeWriter(text: string, regions: readonly Span[], { strategy, library }: WriteOptions): Writer {
  const pipe = strategy === 'transloco' ? 'transloco' : 'translate';
  // Angular shows nothing for an absent value, and the libraries would show its placeholder.
  const argument = (value: Value, slice: Slice) => {
    const code = /[|?]/.test(value.code.replaceAll('?.', '')) ? `(${slice(value)})` : slice(value);
    return `${value.name}: ${code}${value.mayBeAbsent || /\?\.|\|\s*(?:async|date|number|currency|percent)/.test(value.code) ? " ?? ''" : ''}`;
  };
  return {
    messageOf(phrase) {
      if (!regions.some((region) => contains(region, phrase))) return IN_CLASS;
      const quote =
        phrase.attribute?.quote ??
        /=\s*(['"])[^'"<>]*$/.exec(text.slice(Math.max(0, phrase.start - 300), phrase.start))?.[1];
      if (quote === "'") return 'Its attribute is in single quotes, which the call needs. Use double quotes.';
      return textMessage(
        phrase,
        library?.endsWith('-icu') ? 'icu' : 'i18next',
        'Write its message by hand, or use the strategy angular-i18n.',
      );
    },
    write(phrase, key, edits) {
      const call = (slice: Slice) => {
        const members = valuesOf(phrase.parts).map((value) => argument(value, slice));
        return `'${key}' | ${pipe}${members.length > 0 ? `: ${objectOf(members)}` : ''}`;
      };
      const name = boundName(phrase);
      const [head, tail] = phrase.node ? ['(', ')'] : name ? [`[${name}]="`, '"'] : ['{{ ', ' }}'];
      const inner = (code: string) => `(${code.slice(head.length, -tail.length)})`;
      addEdit(
        edits,
        phrase,
        (slice) => head + call(slice) + tail,
        (test, yes, no) => head + ternary(test, inner(yes), inner(no)) + tail,
      );
    },
  };
}

function fillsElement(text: string, { element, start, end }: TemplatePhrase): boolean {
  if (!element?.isWhole) return false;
  return (
    `${text.slice(element.openEnd, start)}${text.slice(end, text.lastIndexOf('</', element.end - 1))}`.trim() === ''
  );
}

/** Angular drops a text that is only space, so `&ngsp;` keeps the space beside the new element. */
function contained(text: string, { element, start, end }: TemplatePhrase, inner: string): string {
  const [before, after] = [
    text.slice(element?.openEnd, start),
    text.slice(end, element && text.lastIndexOf('</', element.end - 1)),
  ];
  const kept = (beside: string, space: RegExp) =>
    space.test(beside) && (beside.trim() || INLINE.has(element?.tag ?? '')) ? '&ngsp;' : '';
  return `${kept(before.slice(-200), /\s$/)}<ng-container i18n>${inner}</ng-container>${kept(after, /^\s/)}`;
}

/** Angular's own marks, from which `ng extract-i18n` takes the messages. */
export function markWriter(text: string, regions: readonly Span[]): Writer {
  return {
    messageOf(phrase) {
      if (!regions.some((region) => contains(region, phrase))) return IN_CLASS;
      if (phrase.node || phrase.branch || flatten(phrase.parts).some(({ kind }) => kind === 'plural')) {
        return 'The words are in an expression, which i18n does not mark. Use @if, or an ICU plural or select.';
      }
      if (/\si18n[\s=>]/.test(text.slice(phrase.start, phrase.end)))
        return 'Part of this sentence is marked already. Move that mark to the whole.';
      return { '': displayOf(phrase.parts) };
    },
    write(phrase, _, edits) {
      const { attribute, element, start, end } = phrase;
      if (attribute) edits.push(insertion(end, ` i18n-${attribute.name}`));
      else if (element && fillsElement(text, phrase))
        edits.push(insertion(element.start + 1 + element.tag.length, ' i18n'));
      else edits.push({ start, end, text: (slice) => contained(text, phrase, slice(phrase)) });
    },
  };
}
