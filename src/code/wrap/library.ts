import type { Node } from '../syntax/node.ts';
import type { Part } from '../text/phrase.ts';
import type { Slice } from './edits.ts';
import type { Import } from './imports.ts';

/** How a component gets its `t`. */
export interface TranslatorSource extends Import {
  isAwaited?: boolean;
  /** `const { t } = …` */
  isDestructured?: boolean;
  argument?: string;
}

export interface RichCall {
  key: string;
  parts: readonly Part[];
  slice: Slice;
  quote: string;
  /** The local name of the library's component, or else of `t`. */
  name: string;
  /** The element whose text it is. */
  element: Node;
  /** Imports something more, and gives its local name. */
  use(wanted: Import): string;
}

/** How a library's calls are written in one file. Where it cannot be used, a string gives the reason instead. */
export interface ReactLibrary {
  getter(isAsync: boolean): TranslatorSource | string;
  /** The component that shows one message, and so needs no hook. Without one, `rich` is given `t`. */
  component?: Import | string;
  /** Whether an element's text goes in the component even where `t` would do. */
  prefersComponent?(parts: readonly Part[]): boolean;
  /** Why `rich` cannot write these parts. */
  refusal?(parts: readonly Part[], element: Node): string | undefined;
  rich(call: RichCall): string;
}
