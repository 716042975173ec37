import { cloneElement, createElement, Fragment, isValidElement, type ReactElement, type ReactNode } from 'react';
import { keylessMessage, type Part } from '../keyless.ts';
import type { MessageKey, Money, VariablesOf } from '../types.ts';
import type { Described, Tags } from './rich.ts';

type Child = ReactNode | Readonly<Record<string, unknown>>;

export interface KeylessProps {
  id?: undefined;
  /** Text, elements, `<Var>` and `{{ name }}`. */
  children: Child | readonly Child[];
  /** Tells apart texts that read the same and mean different things. Translators see it. */
  context?: string;
}

export type KeyedProps<Key> = { id: Key; tags?: Tags } & (Record<never, never> extends VariablesOf<Key>
  ? { variables?: VariablesOf<Key> }
  : { variables: VariablesOf<Key> });

export type TComponent<More = unknown, Result = ReactNode> = <Key extends MessageKey>(
  props: (KeyedProps<Key> | KeylessProps) & More,
) => Result;

export interface VarProps {
  name: string;
  children?: ReactNode | Date | Money;
}

/** A variable inside a keyless `<T>`. What it holds is not translated. */
export const Var = ({ children }: VarProps) => children as ReactNode;

type Element = ReactElement<{ name?: string; children?: unknown }>;

/** Puts the translated words into an element. One that had none is kept whole. */
const fill = (element: Element, isFilled: boolean): Tags[string] =>
  isFilled
    ? (words) => cloneElement(element, undefined, words)
    : (words) => createElement(Fragment, null, element, words);

/** The message that a `<T>` asks for. */
export function describe(props: KeyedProps<string> | KeylessProps, tagOf = fill): Described {
  if (props.id !== undefined) return props;
  const variables: Record<string, unknown> = { context: props.context };
  const tags: Record<string, Tags[string]> = {};
  function variable([name, value]: [string, unknown]) {
    // As in JSX, these show nothing.
    variables[name] = typeof value === 'boolean' ? '' : (value ?? '');
    return { variable: name };
  }
  function partsOf(child: unknown): Part<Element>[] {
    if (Array.isArray(child)) return child.flatMap(partsOf);
    if (!isValidElement<Element['props']>(child)) {
      if (typeof child === 'object') return Object.entries(child ?? {}).map(variable);
      return typeof child === 'string' || typeof child === 'number' ? [`${child}`] : [];
    }
    const { name = '', children } = child.props;
    if (child.type === Var) return [variable([name, children])];
    return child.type === Fragment ? partsOf(children) : [{ element: child, parts: partsOf(children) }];
  }
  const id = keylessMessage(partsOf(props.children), (name, element, isFilled) => {
    tags[name] = tagOf(element, isFilled);
  });
  return { id, variables, tags, isKeyless: true };
}
