import type { ParsedFile } from '../syntax/file.ts';
import { ELEMENTS, hasSpread, propOf, tagOf } from '../syntax/jsx.ts';
import type { Node } from '../syntax/node.ts';
import { constantOf, resolve } from '../syntax/scope.ts';
import { argumentsOf, bare, calleeOf, propertyOf, stringOf } from '../syntax/script.ts';
import { ownName, textsOf, translatorNamed } from '../usage/translators.ts';
import { UNKNOWN } from '../usage/use.ts';
import { literalProp, messageOfChildren, type Refusal } from './children.ts';

/** A message in the code. */
export interface Text {
  start: number;
  message: string;
  context?: string;
  /** It was given to a function that takes keys too. */
  mayBeKey?: boolean;
}

export interface FileTexts {
  texts: Text[];
  refusals: Refusal[];
  /** Some `t` is given what is known only when the code runs. */
  isDynamic: boolean;
}

const OTHER_LIBRARY = /^(?:.*i18next|next-intl|use-intl|vue-i18n|svelte-i18n|@lingui|@tolgee|@transifex|gt-|ttag)/;

function isForeign(name: string, from: Node): boolean {
  const holder = resolve(name, from)?.holder;
  const value = holder?.field('value');
  const maker = value && resolve(calleeOf(bare(value)), from)?.holder;
  return [holder, maker].some((each) => OTHER_LIBRARY.test(stringOf(each?.field('source')) ?? ''));
}

function isImported(name: string, from: Node, own: string): boolean {
  const source = stringOf(resolve(name, from)?.holder.field('source'));
  return ownName(name, from) === own && /localeops|i18n/i.test(source ?? '') && !isForeign(name, from);
}

/** `t(…)` or `labels.t(…)`, unless it is known to be another library's. */
function isTranslation(callee: Node): boolean {
  const object = callee.field('object');
  if (object)
    return callee.field('property')?.text === 't' && !/i18n/i.test(object.text) && !isForeign(object.text, callee);
  const made = callee.is('identifier') ? translatorNamed(callee.text, callee) : undefined;
  return made !== undefined && !('prefixes' in made) && !callee.text.startsWith('$') && !isForeign(callee.text, callee);
}

class Finder implements FileTexts {
  readonly texts: Text[] = [];
  readonly refusals: Refusal[] = [];
  isDynamic = false;

  #argument(given: Node | undefined, variables?: Node): void {
    if (!given) return;
    const { start } = given;
    const option = variables && propertyOf(constantOf(variables) ?? variables, 'context');
    for (const message of textsOf(given)) {
      if (message.includes(UNKNOWN)) {
        this.isDynamic = true;
        if (!/\s/.test(message)) continue;
        const fix = "Name the value in the text, as in t('Hello {name}', { name }).";
        this.refusals.push({
          start,
          message: `This text is put together when the app runs, so no file can list it. ${fix}`,
        });
        continue;
      }
      for (const context of option && !/\{ *context *[,}]/.test(message) ? textsOf(option) : [undefined]) {
        this.texts.push({ start, message, context, mayBeKey: true });
      }
    }
  }

  call(call: Node): void {
    const callee = bare(call.field('function') ?? call);
    const [first, second] = argumentsOf(call);
    if (isImported(callee.text, call, 'metadata')) {
      const options = first && (constantOf(first) ?? first);
      for (const name of ['title', 'description'])
        this.#argument(propertyOf(options, name), propertyOf(options, 'variables'));
    } else if (isImported(callee.text, call, 'msg') || isTranslation(callee)) this.#argument(first, second);
  }

  element(element: Node): void {
    const tag = tagOf(element);
    if (ownName(tag, element) !== 'T' || isForeign(tag, element)) return;
    const [id, given] = [propOf(element, 'id'), propOf(element, 'context')];
    const { start } = element;
    if (id) {
      for (const message of textsOf(id)) {
        if (message.includes(UNKNOWN)) this.isDynamic = true;
        else this.texts.push({ start, message, mayBeKey: true });
      }
      return;
    }
    const isSpread = hasSpread(element);
    if (isSpread && !element.is('jsx_element')) {
      this.isDynamic = true;
      return;
    }
    if (isSpread || propOf(element, 'children')) {
      this.refusals.push({ start, message: 'Its props hide what this <T> says. Write its text and its context out.' });
      return;
    }
    const { message, refusals } = messageOfChildren(element);
    this.refusals.push(...refusals);
    const contexts = !given ? [undefined] : given.is('string') ? [literalProp(given) ?? UNKNOWN] : textsOf(given);
    if (refusals.length === 0) this.texts.push(...contexts.map((context) => ({ start, message, context })));
  }
}

/** Every message that a file gives the SDK. */
export function textsInFile({ scripts }: ParsedFile): FileTexts {
  const finder = new Finder();
  for (const node of scripts.flatMap(({ root }) => root.all('call_expression', ...ELEMENTS))) {
    if (node.is('call_expression')) finder.call(node);
    else finder.element(node);
  }
  return finder;
}
