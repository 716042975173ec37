import { cloneElement, createElement, Fragment, type ReactElement, type ReactNode } from 'react';
import { formatMessage, type LabelData } from '../labels.ts';
import type { Variables } from '../types.ts';

/** By tag name: an element to put the tag's content in, or a function of that content. */
export type Tags = Readonly<Record<string, ReactElement | ((children: ReactNode) => ReactNode)>>;

export interface RichProps {
  /** The key. */
  id: string;
  /** A value may be a React element. */
  variables?: Variables;
  tags?: Tags;
}

export interface Described extends RichProps {
  /** `id` is the message itself. */
  isKeyless?: true;
}

/** Not only elements: what a server component passes may still be on its way, as a lazy node or a promise. */
const isNode = (value: unknown): value is ReactNode =>
  Array.isArray(value) ? value.some(isNode) : Object(value).$$typeof || Object(value).then;

/** Stands for the message's own tags while it is formatted, so that no variable's text can pass for one. */
const MARK = `\uFDD0${Math.random().toString().slice(2)}\uFDD1`;
const TAG = /<(\/?)([\w-]+)(?:\s[^<>]*?)?(\/?)>/g;
const VOID = /^(?:br|hr|img|input|wbr)$/;

const group = (nodes: ReactNode[]) => createElement(Fragment, null, ...nodes);

function wrap(tag: Tags[string] | undefined, children: ReactNode[]): ReactNode {
  if (typeof tag === 'function') return tag(group(children));
  return tag && cloneElement(tag, undefined, ...(VOID.test(String(tag.type)) ? [] : children));
}

/** `pieces` alternate between text and marks: `<name` opens, `>name` closes, `/name` does both, `=N` is an element. */
function build(pieces: string[], tags: Tags, elements: ReactNode[]): ReactNode {
  let at = 0;
  function until(name: string): ReactNode[] {
    const nodes: ReactNode[] = [];
    while (at < pieces.length) {
      const isText = at % 2 === 0;
      const piece = pieces[at++] ?? '';
      const own = piece.slice(1);
      if (isText) nodes.push(...(piece ? [piece] : []));
      else if (piece[0] === '=') nodes.push(elements[Number(own)]);
      else if (piece[0] !== '>') nodes.push(wrap(tags[own], piece[0] === '<' ? until(own) : []));
      else if (own === name) break;
    }
    return nodes;
  }
  return group(until(''));
}

/** A message as React nodes. Only the given tags become elements, and their attributes in the message are ignored. */
export function renderRich(labels: LabelData, { id, variables = {}, tags = {}, isKeyless }: Described): ReactNode {
  const elements: ReactNode[] = [];
  const hide = (value: unknown) => (isNode(value) ? `${MARK}=${elements.push(value) - 1}${MARK}` : value);
  const values = Array.isArray(variables)
    ? variables.map(hide)
    : Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, hide(value)]));
  const markTags = (text: string) =>
    text.replace(TAG, (written, closes: string, name: string, isEmpty: string) => {
      if (!Object.hasOwn(tags, name)) return written;
      const isLone = isEmpty || (VOID.test(name) && !text.includes(`</${name}>`));
      return MARK + (closes ? '>' : isLone ? '/' : '<') + name + MARK;
    });
  return build((formatMessage(labels, id, values, markTags, isKeyless) ?? id).split(MARK), tags, elements);
}
