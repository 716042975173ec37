/** Types guessed from the app's source text, with no type checker. They go by name alone, regardless of scope. */
export interface Hints {
  /** Declared as a string or a number, and never absent. */
  plain: ReadonlySet<string>;
  optional: ReadonlySet<string>;
  /** Declared as something that React renders otherwise than a message would, or given an element. */
  nodes: ReadonlySet<string>;
  /** Named like a component, but called by hand or passed to `map`. */
  called: ReadonlySet<string>;
}

const PLAIN = /\b(\w+): *(?:string|number) *[;,)}\r\n]/g;
const OPTIONAL = /\b(\w+)(?:\?:|:(?=[^;,:\n]*\b(?:null|undefined)\b))/g;
const NODE =
  /\b(\w+)(?:\??:(?=[^;,:\n]*\b(?:ReactNode|ReactElement|JSX\.Element|(?:string|number)(?=\[\]))\b)|(?: ?= ?|: )[({\s]*<[A-Za-z>])/g;
const CALLED = /(?<!\bfunction\s+|[\w$.])([A-Z]\w*)(?=\()|\.(?:map|flatMap)\(([A-Z]\w*)\)/g;

export function hintsIn(texts: readonly string[]): Hints {
  const names = (pattern: RegExp) =>
    new Set(texts.flatMap((text) => [...text.matchAll(pattern)].flatMap(([, name, other]) => name ?? other ?? [])));
  return { plain: names(PLAIN), optional: names(OPTIONAL), nodes: names(NODE), called: names(CALLED) };
}
