import type { Span } from '../syntax/node.ts';
import type { Part, Phrase, Value } from '../text/phrase.ts';

/** A stretch of a template that is in the language's own syntax, and so is no HTML. */
export interface Island extends Span {
  /**
   * An `output` shows a value. `open`, `middle` and `close` make a condition or a loop. A `boundary` is in no sentence,
   * and an `aside`, such as a comment or an assignment, shows nothing that a message could hold.
   */
  kind: 'output' | 'open' | 'middle' | 'close' | 'boundary' | 'aside';
  /** An output as parts of a sentence. Without them, its sentence cannot be wrapped. */
  parts?: Part[];
  /** Why it has no parts, if not because a condition chooses its words. */
  obstacle?: string;
  /** Values that it needs besides those in its parts, such as a link's address. */
  values?: Value[];
  isDecoration?: boolean;
  isFragment?: boolean;
  /** The strings for people in its code. `isShown` says that its own value is displayed. */
  literals?(isShown: boolean): Phrase[];
}
