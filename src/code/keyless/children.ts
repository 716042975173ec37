import { keylessMessage, type Part } from '../../catalog/keyless.ts';
import { decodeEntities, ELEMENTS, hasSpread, openingOf, propOf, renderedText, tagOf } from '../syntax/jsx.ts';
import type { Node } from '../syntax/node.ts';
import { bare, keyOf, stringOf } from '../syntax/script.ts';
import { ownName } from '../usage/translators.ts';

/** Something in the code that the runtime would read otherwise than the extractor. */
export interface Refusal {
  start: number;
  message: string;
}

const VARIABLE_NAME = /^[\p{L}_][\p{L}\d_]*$/u;

/** Compilers disagree on whether these spaces survive beside a line break. */
const ODD_SPACE = String.raw`(?:[^\S \t\r\n]|[\u0085\u200b]|&#0*(?:9|10|13|32);|&#x0*(?:9|[aAdD]|20);)`;
const UNSURE_SPACE = new RegExp(
  String.raw`${ODD_SPACE}[ \t]{0,200}[\r\n]|[\r\n][ \t]{0,200}${ODD_SPACE}|[\u2028\u2029]|&#0*1[03];|&#x0*[aAdD];`,
);

/** The text of a prop that is written as a literal. */
export function literalProp(value: Node): string | undefined {
  if (!value.is('string')) return stringOf(value);
  return /[\r\n]/.test(value.text) ? undefined : decodeEntities(value.text.slice(1, -1));
}

function fixFor(value: Node): string {
  if (value.is('identifier')) return `Write {{ ${value.text} }}, or <Var name="${value.text}">{${value.text}}</Var>.`;
  return value.is('ternary_expression', 'binary_expression')
    ? 'Write a whole <T> for each case or, if it holds no words, put it in <Var name="…">.'
    : 'Put it in <Var name="…">.';
}

/** Reads the children of a keyless `<T>` as React will hand them to it. */
class Reader {
  readonly refusals: Refusal[] = [];
  readonly #values = new Map<string, string>();

  #refuse(start: number, message: string): Part[] {
    this.refusals.push({ start, message });
    return [];
  }

  #variable(at: Node, name: string | undefined, code: string): Part[] {
    if (!name || !VARIABLE_NAME.test(name) || name === 'context') {
      const fix =
        'Write it out in letters, digits and _, as in <Var name="total"> or {{ total }}, and not as "context".';
      return this.#refuse(at.start, `This variable has no name that a message can hold. ${fix}`);
    }
    if ((this.#values.get(name) ?? code) !== code) {
      return this.#refuse(at.start, `Two values in this <T> are named ${name}. Rename one.`);
    }
    this.#values.set(name, code);
    return [{ variable: name }];
  }

  #element(element: Node): Part[] {
    const name = ownName(tagOf(element), element).replace(/^React\./, '');
    if (name === '' || name === 'Fragment') return this.children(element);
    const inside = element.fileText.slice(openingOf(element).end, element.children.at(-1)?.start).trim();
    if (name === 'Var') {
      const given = propOf(element, 'name');
      return this.#variable(element, given && literalProp(given), inside.replace(/^\{\s*|\s*\}$/g, ''));
    }
    if (name === 'T') {
      return this.#refuse(
        element.start,
        'A <T> is inside another. Take the inner one away, or put it in <Var name="…">.',
      );
    }
    const isSpread = hasSpread(element);
    if (propOf(element, 'children') || (isSpread && !inside)) {
      return this.#refuse(element.start, `The props of <${name}> may give it children. Put it in <Var name="…">.`);
    }
    return [{ element, parts: this.children(element) }];
  }

  #expression(container: Node): Part[] {
    const [written] = container.children;
    if (!written) return [];
    const value = bare(written);
    const text = stringOf(value);
    if (text !== undefined) return [text];
    if (value.is('null', 'undefined', 'true', 'false')) return [];
    if (value.is('number') && !Number.isNaN(Number(value.text))) return [String(Number(value.text))];
    if (value.is(...ELEMENTS)) return this.#element(value);
    const [member, another] = value.is('object') ? value.children : [];
    if (member?.is('pair') && !another) return this.#variable(member, keyOf(member), member.field('value')?.text ?? '');
    if (member && !another) return this.#variable(member, member.text, member.text);
    if (value.is('object')) return this.#refuse(value.start, 'Give each variable its own {{ name }}.');
    return this.#refuse(
      value.start,
      `When the app runs, this value cannot be told from the text around it. ${fixFor(value)}`,
    );
  }

  #text(file: string, start: number, end: number): Part[] {
    const raw = file.slice(start, end);
    const unsure = raw.search(UNSURE_SPACE);
    if (unsure < 0) return [renderedText(raw)];
    const fix = String.raw`Write it as a string, such as {'\u00a0'} or {' '}.`;
    return this.#refuse(start + unsure, `Compilers disagree on an unusual space beside a line break. ${fix}`);
  }

  children(element: Node): Part[] {
    const closing = element.is('jsx_element') ? element.children.at(-1) : undefined;
    if (!closing) return [];
    let at = openingOf(element).end;
    const parts = element.children
      .filter((child) => child.is('jsx_expression', ...ELEMENTS))
      .flatMap((child) => {
        const before = this.#text(element.fileText, at, child.start);
        at = child.end;
        return [...before, ...(child.is('jsx_expression') ? this.#expression(child) : this.#element(child))];
      });
    return [...parts, ...this.#text(element.fileText, at, closing.start)];
  }
}

/** The message that a keyless `<T>` will ask for. It is sure only if there is no refusal. */
export function messageOfChildren(element: Node): { message: string; refusals: Refusal[] } {
  const reader = new Reader();
  return { message: keylessMessage(reader.children(element)), refusals: reader.refusals };
}
